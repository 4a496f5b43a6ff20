version: 1
output: {samples: 4}
camera: {position: [7.5, 5.4, 9.5], target: [0, 0.5, 0], fov: 26}
background: "#f7ecd8"
lighting: {ambient: [0.55, 0.55, 0.68]}
lights:
  - {type: directional, direction: [0.55, -0.8, -0.6], color: [0.55, 0.52, 0.38], shadow: true}
materials:
  wall: {color: "#fff6e6"}
  roof: {color: "#ee6c4d"}
  wood: {color: "#a9714b"}
objects:
  - {mesh: cylinder, position: [0, -0.15, 0], scale: [7, 0.3, 7], material: {color: "#b5d98a"}}
  - {mesh: cylinder, position: [1.5, 0, 1.5], scale: [2, 0.04, 2], material: {color: "#8ecae6"}}
  - {mesh: torus, position: [1.6, 0.08, 1.5], scale: 0.7, material: {color: "#ffd166"}}
  - {mesh: cube, position: [-0.9, 0.5, 0.2], scale: [1.4, 1, 2], material: wall}
  - {mesh: cube, position: [-0.9, 1, 0.2], rotation: [0, 0, 45], scale: [0.98, 0.98, 1.98], material: wall}
  - mesh: cube
    material: roof
    instances:
      - {position: [-0.48, 1.33, 0.2], rotation: [0, 0, -45], scale: [1.28, 0.1, 2.3]}
      - {position: [-1.32, 1.33, 0.2], rotation: [0, 0, 45], scale: [1.28, 0.1, 2.3]}
  - {mesh: cube, position: [-0.9, 0.33, 1.2], scale: [0.4, 0.66, 0.06], material: wood}
  - mesh: cube
    material: {color: "#5fa8d3"}
    instances: [{position: [-0.2, 0.5, 0.7], scale: [0.05, 0.32, 0.36]}, {position: [-0.2, 0.5, -0.1], scale: [0.05, 0.32, 0.36]}]
  - {mesh: cylinder, position: [-0.3, 0.95, -1.2], scale: [1, 1.9, 1], material: wall}
  - {mesh: cone, position: [-0.3, 2.35, -1.2], scale: [1.35, 0.9, 1.35], material: roof}
  - mesh: cylinder
    material: wood
    instances:
      - {position: [1.7, 0.3, -1.7], scale: [0.16, 0.6, 0.16]}
      - {position: [2.6, 0.2, -0.8], scale: [0.14, 0.4, 0.14]}
      - {position: [-2.1, 0.3, 2], scale: [0.16, 0.6, 0.16]}
  - mesh: sphere
    material: {color: "#5fb878"}
    instances:
      - {position: [1.7, 1.05, -1.7], scale: 1.1}
      - {position: [2.6, 0.7, -0.8], scale: 0.75}
      - {position: [-2.1, 0.95, 2], scale: 0.9}
