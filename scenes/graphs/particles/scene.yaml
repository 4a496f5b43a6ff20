version: 1
output: {samples: 4, tonemap: aces}
camera: {position: [0, 2.2, 8], target: [0, 1.15, 0], fov: 28}
lighting: {ambient: [0.02, 0.03, 0.06]}
fog: {mode: linear, start: 8, end: 22, color: [0.006, 0.009, 0.022], sky: 1}
lights:
  - {type: point, position: [0, 1.6, 0], color: [1, 0.45, 0.14], intensity: 2.5, attenuation: [0.5, 0, 1], shadow: {resolution: 1024}}
  - {type: directional, direction: [0.6, -0.4, -0.6], color: [0.05, 0.08, 0.16]}
materials:
  stone: {model: pbr, color: 0.3, roughness: 0.7}
objects:
  - {mesh: plane, scale: 60, material: stone}
  - {mesh: cylinder, position: [0, 0.3, 0], scale: [0.3, 0.6, 0.3], material: {model: pbr, color: "#c87848", roughness: 0.4}}
  - {mesh: cylinder, position: [0, 0.04, 0], scale: [0.9, 0.08, 0.9], material: stone}
