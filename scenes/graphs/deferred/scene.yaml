version: 1
output: {tonemap: neutral}
camera: {position: [0, 4.6, 8.6], target: [0, 0.1, 0.3], fov: 30}
lighting: {ambient: 0.015}
fog: {mode: linear, start: 10, end: 18, color: 0}
anchors:
  - &lamp {type: point, intensity: 1.1, attenuation: [0.25, 0, 1.5], range: 3.5}
lights:
  - {type: spot, position: [-2, 6, 2.5], target: [0, 0, 0], cutoff: 24, inner: 10, intensity: 0.6, shadow: true}
  - {<<: *lamp, position: [2.80, 0.3, 0.75], color: [1.00, 0.15, 0.15]}
  - {<<: *lamp, position: [2.05, 0.3, 2.05], color: [1.00, 0.57, 0.15]}
  - {<<: *lamp, position: [0.75, 0.3, 2.80], color: [1.00, 1.00, 0.15]}
  - {<<: *lamp, position: [-0.75, 0.3, 2.80], color: [0.57, 1.00, 0.15]}
  - {<<: *lamp, position: [-2.05, 0.3, 2.05], color: [0.15, 1.00, 0.15]}
  - {<<: *lamp, position: [-2.80, 0.3, 0.75], color: [0.15, 1.00, 0.57]}
  - {<<: *lamp, position: [-2.80, 0.3, -0.75], color: [0.15, 1.00, 1.00]}
  - {<<: *lamp, position: [-2.05, 0.3, -2.05], color: [0.15, 0.57, 1.00]}
  - {<<: *lamp, position: [-0.75, 0.3, -2.80], color: [0.15, 0.15, 1.00]}
  - {<<: *lamp, position: [0.75, 0.3, -2.80], color: [0.57, 0.15, 1.00]}
  - {<<: *lamp, position: [2.05, 0.3, -2.05], color: [1.00, 0.15, 1.00]}
  - {<<: *lamp, position: [2.80, 0.3, -0.75], color: [1.00, 0.15, 0.57]}
objects:
  - {mesh: plane, scale: 40, material: {model: pbr, color: 0.4, roughness: 0.6}}
  - {mesh: torus, position: [0, 0.85, 0], rotation: [65, 25, 0], scale: 1.7, spin: [0, 20, 0], material: {model: pbr, color: "#f0c070", metallic: 0.6, roughness: 0.35}}
  - mesh: sphere
    material: {model: pbr, color: 0.8, roughness: 0.3}
    instances:
      - {position: [1.95, 0.35, 0.00], scale: 0.7}
      - {position: [1.69, 0.35, 0.97], scale: 0.7}
      - {position: [0.98, 0.35, 1.69], scale: 0.7}
      - {position: [0.00, 0.35, 1.95], scale: 0.7}
      - {position: [-0.97, 0.35, 1.69], scale: 0.7}
      - {position: [-1.69, 0.35, 0.97], scale: 0.7}
      - {position: [-1.95, 0.35, 0.00], scale: 0.7}
      - {position: [-1.69, 0.35, -0.97], scale: 0.7}
      - {position: [-0.98, 0.35, -1.69], scale: 0.7}
      - {position: [0.00, 0.35, -1.95], scale: 0.7}
      - {position: [0.98, 0.35, -1.69], scale: 0.7}
      - {position: [1.69, 0.35, -0.98], scale: 0.7}
  - name: bulbs # glass, so they come after the deferred passes
    mesh: sphere
    material: {model: unlit, color: 3, opacity: 0.9}
    instances:
      - {position: [2.80, 0.3, 0.75], scale: 0.12, color: [1.00, 0.15, 0.15]}
      - {position: [2.05, 0.3, 2.05], scale: 0.12, color: [1.00, 0.57, 0.15]}
      - {position: [0.75, 0.3, 2.80], scale: 0.12, color: [1.00, 1.00, 0.15]}
      - {position: [-0.75, 0.3, 2.80], scale: 0.12, color: [0.57, 1.00, 0.15]}
      - {position: [-2.05, 0.3, 2.05], scale: 0.12, color: [0.15, 1.00, 0.15]}
      - {position: [-2.80, 0.3, 0.75], scale: 0.12, color: [0.15, 1.00, 0.57]}
      - {position: [-2.80, 0.3, -0.75], scale: 0.12, color: [0.15, 1.00, 1.00]}
      - {position: [-2.05, 0.3, -2.05], scale: 0.12, color: [0.15, 0.57, 1.00]}
      - {position: [-0.75, 0.3, -2.80], scale: 0.12, color: [0.15, 0.15, 1.00]}
      - {position: [0.75, 0.3, -2.80], scale: 0.12, color: [0.57, 0.15, 1.00]}
      - {position: [2.05, 0.3, -2.05], scale: 0.12, color: [1.00, 0.15, 1.00]}
      - {position: [2.80, 0.3, -0.75], scale: 0.12, color: [1.00, 0.15, 0.57]}
