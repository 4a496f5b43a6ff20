version: 1
output: {samples: 4}
camera: {position: [5.6, 3.9, 7.2], target: [0, 0.75, 0], fov: 28}
lighting: {ambient: 1}
background: "#ece6dc"
materials:
  plaster: {color: "#ece6dc"}
  clay: {color: "#e8a080"}
  sage: {color: "#a8c8b8"}
objects:
  - {mesh: plane, scale: 60, material: plaster}
  - mesh: cube
    material: plaster
    instances:
      - {position: [0, 2, -1.9], scale: [14, 4, 0.2]}
      - {position: [-2.6, 2, 1], scale: [0.2, 4, 8]}
      - {position: [-1.1, 0.125, -0.4], scale: [2.8, 0.25, 2.8]}
      - {position: [-1.3, 0.375, -0.6], scale: [2.4, 0.25, 2.4]}
      - {position: [-1.5, 0.625, -0.8], scale: [2, 0.25, 2]}
      - {position: [-1.7, 0.875, -1], scale: [1.6, 0.25, 1.6]}
  - mesh: cylinder
    material: plaster
    instances:
      - {position: [0.9, 1, -1.55], scale: [0.4, 2, 0.4]}
      - {position: [1.4, 0.8, -1.55], scale: [0.4, 1.6, 0.4]}
      - {position: [1.9, 0.6, -1.55], scale: [0.4, 1.2, 0.4]}
      - {position: [2.4, 0.4, -1.55], scale: [0.4, 0.8, 0.4]}
  - mesh: sphere
    material: clay
    instances:
      - {position: [-1.85, 1.55, -1.15], scale: 1.1}
      - {position: [0.75, 0.4, 0.1], scale: 0.8}
      - {position: [1.15, 0.2, 0.55], scale: 0.4}
  - {mesh: torus, position: [-0.9, 0.2, 1.9], scale: 1.4, material: sage}
  - {mesh: sphere, position: [-0.9, 0.42, 1.9], scale: 0.65, material: plaster}
  - {mesh: cube, position: [2, 0.3, -0.5], rotation: [0, 20, 0], scale: 0.6, material: sage}
