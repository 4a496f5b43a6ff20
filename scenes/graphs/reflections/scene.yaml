version: 1
output: {samples: 4, tonemap: neutral}
camera: {position: [0, 1.35, 9.5], target: [0, 0.25, 0], fov: 30}
lighting: {ambient: [0.1, 0.11, 0.15]}
fog: {mode: linear, start: 11, end: 40, color: [0.025, 0.03, 0.048], sky: 1}
lights:
  - {type: directional, direction: [0.7, -0.6, -0.65], color: [1, 0.9, 0.78], intensity: 1.25, shadow: true}
anchors:
  - &paint {model: pbr, roughness: 0.5}
objects:
  - {name: floor, mesh: plane, scale: 100, material: {model: pbr, color: [0.26, 0.27, 0.3], metallic: 0.85, roughness: 0.12}}
  - {mesh: cube, position: [-2.7, 0.55, 0], rotation: [0, 35, 0], scale: 1.1, material: {<<: *paint, color: "#e4572e"}}
  - {mesh: cylinder, position: [-0.9, 1, -0.6], scale: [0.9, 2, 0.9], material: {<<: *paint, color: "#f2e8d5"}}
  - {mesh: cone, position: [0.8, 0.8, 0.3], scale: [1.3, 1.6, 1.3], material: {<<: *paint, color: "#f3a712"}}
  - {mesh: cube, position: [2.7, 0.8, -0.3], rotation: [0, 50, 0], scale: [0.8, 1.6, 0.8], material: {<<: *paint, color: "#29a8ab"}}
