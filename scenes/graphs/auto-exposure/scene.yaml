version: 1
output: {samples: 4, tonemap: neutral}
camera: {position: [0.6, 2.6, 8], target: [0, 0.75, 0], fov: 28}
lighting: {ambient: [0.0007, 0.001, 0.0018]}
lights:
  - {type: spot, position: [-5, 4.5, 3], target: [0, 0.3, 0], cutoff: 34, inner: 10, color: [1, 0.74, 0.45], intensity: 0.008, shadow: {radius: 0.12}}
objects:
  - {mesh: plane, scale: 40, material: {model: pbr, color: "#b8a48c", roughness: 0.8}}
  - {mesh: cube, position: [0, 5, -2], scale: [40, 10, 0.2], material: {model: pbr, color: "#a9b4bc", roughness: 0.9}}
  - {mesh: cylinder, position: [-0.5, 0.75, -0.5], scale: [0.9, 1.5, 0.9], material: {model: pbr, color: "#2f6f8f", roughness: 0.3}}
  - {mesh: cone, position: [-0.5, 1.85, -0.5], scale: [0.9, 0.7, 0.9], material: {model: pbr, color: "#f2ece0"}}
  - {mesh: cube, position: [1.2, 0.45, 0], rotation: [0, 32, 0], scale: 0.9, material: {model: pbr, color: "#f2ece0"}}
  - {mesh: sphere, position: [1.2, 1.2, 0], scale: 0.6, material: {model: pbr, color: "#f3a712", roughness: 0.3}}
  - {mesh: sphere, position: [-1.7, 0.45, 0.6], scale: 0.9, material: {model: pbr, color: "#c8402a", roughness: 0.25}}
