version: 1
output: {samples: 4, tonemap: aces}
camera: {position: [0, 1.7, 7.2], target: [0, 1.15, 0], fov: 36}
lighting: {ambient: 0.02}
fog: {mode: exp2, density: 0.07, color: [0.002, 0.003, 0.008], sky: 1}
lights:
  - {type: point, position: [-2.3, 1.1, 0.2], color: [1, 0.12, 0.3], intensity: 3, attenuation: [0.4, 0, 1]}
  - {type: point, position: [0, 1.4, -0.6], color: [1, 0.5, 0.12], intensity: 3, attenuation: [0.4, 0, 1]}
  - {type: point, position: [2.3, 1.1, 0.2], color: [0.1, 0.55, 1], intensity: 3, attenuation: [0.4, 0, 1]}
materials:
  slate: {model: pbr, color: 0.22, roughness: 0.55}
objects:
  - {mesh: plane, scale: 80, material: slate}
  - mesh: cylinder
    position: [-2.3, 0.95, 0]
    spin: [0, 20, 0]
    material: {model: unlit, color: [22, 0.7, 3]}
    instances:
      - {position: [0.411, 0.238, 0], rotation: [0, 0, 30], scale: [0.06, 1.68, 0.06]}
      - {position: [-0.411, 0.238, 0], rotation: [0, 0, 150], scale: [0.06, 1.68, 0.06]}
      - {position: [0.000, -0.475, 0], rotation: [0, 0, 270], scale: [0.06, 1.68, 0.06]}
  - mesh: cylinder
    position: [2.3, 1.2, 0]
    spin: [0, -20, 0]
    material: {model: unlit, color: [0.6, 6, 22]}
    instances:
      - {position: [0.425, 0.425, 0], rotation: [0, 0, 45], scale: [0.06, 1.23, 0.06]}
      - {position: [-0.425, 0.425, 0], rotation: [0, 0, 135], scale: [0.06, 1.23, 0.06]}
      - {position: [-0.425, -0.425, 0], rotation: [0, 0, 225], scale: [0.06, 1.23, 0.06]}
      - {position: [0.425, -0.425, 0], rotation: [0, 0, 315], scale: [0.06, 1.23, 0.06]}
  - {mesh: sphere, position: [0, 1.4, -0.6], scale: 0.5, material: {model: unlit, color: [20, 6, 1.2]}}
  - mesh: cylinder
    material: slate
    instances:
      - {position: [-2.3, 0.08, 0], scale: [1.3, 0.16, 1.3]}
      - {position: [0, 0.3, -0.6], scale: [1, 0.6, 1]}
      - {position: [2.3, 0.08, 0], scale: [1.3, 0.16, 1.3]}
