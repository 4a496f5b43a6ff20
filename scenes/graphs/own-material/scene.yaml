version: 1
output: {samples: 4, tonemap: neutral}
camera: {position: [0, 2.3, 7.6], target: [0, 0.85, 0], fov: 26}
lighting: {ambient: 0}
environment: {studio: true, intensity: 0.8}
fog: {mode: linear, start: 9, end: 32, color: "#4a4540", sky: 1}
lights:
  - {type: directional, direction: [0.7, -0.9, -0.5], intensity: 0.7, shadow: {radius: 2}}
materials:
  white: {model: pbr, color: "#f0ece4", roughness: 0.2, shader: marble.frag}
  green: {model: pbr, color: "#0f6250", roughness: 0.15, shader: marble.frag}
objects:
  - {mesh: plane, scale: 60, material: {model: pbr, color: "#6a625a", roughness: 0.9}}
  - {mesh: sphere, position: [0, 1, 0], scale: 2, material: green}
  - {mesh: cube, position: [-1.95, 0.55, 0.2], rotation: [0, 40, 0], scale: 1.1, material: white}
  - {mesh: torus, position: [1.95, 0.75, 0.2], rotation: [90, -35, 0], scale: 1.5, material: white}
