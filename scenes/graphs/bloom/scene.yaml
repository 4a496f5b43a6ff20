version: 1
output: {samples: 4, tonemap: aces}
camera: {position: [0, 1.7, 7.2], target: [0, 1.15, 0], fov: 36}
lighting: {ambient: 0.02}
fog: {mode: exp2, density: 0.07, color: [0.002, 0.003, 0.008], sky: 1}
lights:
  - {type: point, position: [-2.3, 1.1, 0.2], color: [1, 0.12, 0.3], intensity: 3, attenuation: [0.4, 0, 1]}
  - {type: point, position: [0, 1.4, -0.6], color: [1, 0.5, 0.12], intensity: 3, attenuation: [0.4, 0, 1]}
  - {type: point, position: [2.3, 1.1, 0.2], color: [0.1, 0.55, 1], intensity: 3, attenuation: [0.4, 0, 1]}
anchors:
  - &ring {mesh: {shape: torus, segments: 96}, rotation: [90, 0, 0], scale: [1.5, 0.6, 1.5]}
materials:
  slate: {model: pbr, color: 0.22, roughness: 0.55}
objects:
  - {mesh: plane, scale: 80, material: slate}
  - {<<: *ring, position: [-2.3, 1.1, 0], rotation: [90, 35, 0], spin: [0, 20, 0], material: {model: unlit, color: [7, 0.35, 1.1]}}
  - {<<: *ring, position: [2.3, 1.1, 0], rotation: [90, -35, 0], spin: [0, -20, 0], material: {model: unlit, color: [0.25, 2.2, 7]}}
  - {mesh: sphere, position: [0, 1.4, -0.6], scale: 0.6, material: {model: unlit, color: [24, 9, 2]}}
  - mesh: cylinder
    material: slate
    instances:
      - {position: [-2.3, 0.08, 0], scale: [1.3, 0.16, 1.3]}
      - {position: [0, 0.3, -0.6], scale: [1, 0.6, 1]}
      - {position: [2.3, 0.08, 0], scale: [1.3, 0.16, 1.3]}
