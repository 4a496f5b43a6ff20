# Many lights
#
# Forty-eight lamps on a spiral. A light with a range is sorted into the parts of the view that it reaches, so a
# pixel pays only for those near it.
#
#     reach = clamp(1 - (d / range)^4, 0, 1)^2 / (a + b d + c d^2)
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 5, 10], target: [0, 0.1, 0.4], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 11, end: 22, color: *night}
lighting: {ambient: [0.03, 0.04, 0.06]}
anchors:
  - &lamp {type: point, range: 2, attenuation: [0.25, 0, 2.2], orbit: 10}
lights:
  - {<<: *lamp, position: [0, 0.3, 1.14], color: [1, 0.3, 0.05]}
  - {<<: *lamp, position: [0.91, 0.3, -0.99], color: [1, 0.3, 0.05]}
  - {<<: *lamp, position: [-1.52, 0.3, 0.13], color: [1, 0.3, 0.05]}
  - {<<: *lamp, position: [1.34, 0.3, 1.03], color: [1, 0.3, 0.05]}
  - {<<: *lamp, position: [-0.32, 0.3, -1.81], color: [1, 0.3, 0.05]}
  - {<<: *lamp, position: [-1.06, 0.3, 1.66], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [2.03, 0.3, -0.54], color: [1, 0.3, 0.05]}
  - {<<: *lamp, position: [-1.97, 0.3, -1.02], color: [1, 0.3, 0.05]}
  - {<<: *lamp, position: [0.8, 0.3, 2.19], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [0.93, 0.3, -2.26], color: [1, 0.3, 0.05]}
  - {<<: *lamp, position: [-2.31, 0.3, 1.08], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [2.52, 0.3, 0.79], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [-1.37, 0.3, -2.37], color: [1, 0.3, 0.05]}
  - {<<: *lamp, position: [-0.61, 0.3, 2.77], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [2.39, 0.3, -1.68], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [-2.99, 0.3, -0.39], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [2, 0.3, 2.37], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [0.13, 0.3, -3.18], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [-2.3, 0.3, 2.31], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [3.33, 0.3, -0.15], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [-2.62, 0.3, -2.19], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [0.47, 0.3, 3.46], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [2.04, 0.3, -2.93], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [-3.55, 0.3, 0.8], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [3.22, 0.3, 1.84], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [-1.15, 0.3, -3.6], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [-1.61, 0.3, 3.49], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [3.61, 0.3, -1.51], color: [1, 0.62, 0.2]}
  - {<<: *lamp, position: [-3.74, 0.3, -1.35], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [1.88, 0.3, 3.58], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [1.05, 0.3, -3.97], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [-3.51, 0.3, 2.25], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [4.17, 0.3, 0.72], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [-2.63, 0.3, -3.39], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [-0.36, 0.3, 4.34], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [3.24, 0.3, -2.99], color: [0.1, 0.3, 1]}
  - {<<: *lamp, position: [-4.47, 0.3, 0.02], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [3.35, 0.3, 3.04], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [-0.42, 0.3, -4.56], color: [0.1, 0.3, 1]}
  - {<<: *lamp, position: [-2.8, 0.3, 3.69], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [4.62, 0.3, -0.84], color: [0.1, 0.3, 1]}
  - {<<: *lamp, position: [-4.02, 0.3, -2.53], color: [0.1, 0.3, 1]}
  - {<<: *lamp, position: [1.27, 0.3, 4.63], color: [0.08, 0.6, 0.8]}
  - {<<: *lamp, position: [2.22, 0.3, -4.32], color: [0.1, 0.3, 1]}
  - {<<: *lamp, position: [-4.6, 0.3, 1.71], color: [0.1, 0.3, 1]}
  - {<<: *lamp, position: [4.6, 0.3, 1.87], color: [0.1, 0.3, 1]}
  - {<<: *lamp, position: [-2.15, 0.3, -4.53], color: [0.1, 0.3, 1]}
  - {<<: *lamp, position: [-1.49, 0.3, 4.84], color: [0.1, 0.3, 1]}
  - {type: spot, position: [-2, 6, 4], target: [0, 0.9, 0], cutoff: 9, inner: 4, color: [1, 0.85, 0.7]}
objects:
  - {mesh: plane, scale: 60, material: {color: 0.45, texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: ../assets/knot.glb, position: [0, 0.85, 0], scale: 1.8, material: {color: 0.9, specular: 0.5, shininess: 60}}
  - mesh: {shape: sphere, segments: 12}
    material: {model: unlit, color: 6}
    spin: [0, 10, 0]
    instances:
      - {position: [0, 0.3, 1.14], scale: 0.08, color: [1, 0.3, 0.05]}
      - {position: [0.91, 0.3, -0.99], scale: 0.08, color: [1, 0.3, 0.05]}
      - {position: [-1.52, 0.3, 0.13], scale: 0.08, color: [1, 0.3, 0.05]}
      - {position: [1.34, 0.3, 1.03], scale: 0.08, color: [1, 0.3, 0.05]}
      - {position: [-0.32, 0.3, -1.81], scale: 0.08, color: [1, 0.3, 0.05]}
      - {position: [-1.06, 0.3, 1.66], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [2.03, 0.3, -0.54], scale: 0.08, color: [1, 0.3, 0.05]}
      - {position: [-1.97, 0.3, -1.02], scale: 0.08, color: [1, 0.3, 0.05]}
      - {position: [0.8, 0.3, 2.19], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [0.93, 0.3, -2.26], scale: 0.08, color: [1, 0.3, 0.05]}
      - {position: [-2.31, 0.3, 1.08], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [2.52, 0.3, 0.79], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [-1.37, 0.3, -2.37], scale: 0.08, color: [1, 0.3, 0.05]}
      - {position: [-0.61, 0.3, 2.77], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [2.39, 0.3, -1.68], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [-2.99, 0.3, -0.39], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [2, 0.3, 2.37], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [0.13, 0.3, -3.18], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [-2.3, 0.3, 2.31], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [3.33, 0.3, -0.15], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [-2.62, 0.3, -2.19], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [0.47, 0.3, 3.46], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [2.04, 0.3, -2.93], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [-3.55, 0.3, 0.8], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [3.22, 0.3, 1.84], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [-1.15, 0.3, -3.6], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [-1.61, 0.3, 3.49], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [3.61, 0.3, -1.51], scale: 0.08, color: [1, 0.62, 0.2]}
      - {position: [-3.74, 0.3, -1.35], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [1.88, 0.3, 3.58], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [1.05, 0.3, -3.97], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [-3.51, 0.3, 2.25], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [4.17, 0.3, 0.72], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [-2.63, 0.3, -3.39], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [-0.36, 0.3, 4.34], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [3.24, 0.3, -2.99], scale: 0.08, color: [0.1, 0.3, 1]}
      - {position: [-4.47, 0.3, 0.02], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [3.35, 0.3, 3.04], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [-0.42, 0.3, -4.56], scale: 0.08, color: [0.1, 0.3, 1]}
      - {position: [-2.8, 0.3, 3.69], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [4.62, 0.3, -0.84], scale: 0.08, color: [0.1, 0.3, 1]}
      - {position: [-4.02, 0.3, -2.53], scale: 0.08, color: [0.1, 0.3, 1]}
      - {position: [1.27, 0.3, 4.63], scale: 0.08, color: [0.08, 0.6, 0.8]}
      - {position: [2.22, 0.3, -4.32], scale: 0.08, color: [0.1, 0.3, 1]}
      - {position: [-4.6, 0.3, 1.71], scale: 0.08, color: [0.1, 0.3, 1]}
      - {position: [4.6, 0.3, 1.87], scale: 0.08, color: [0.1, 0.3, 1]}
      - {position: [-2.15, 0.3, -4.53], scale: 0.08, color: [0.1, 0.3, 1]}
      - {position: [-1.49, 0.3, 4.84], scale: 0.08, color: [0.1, 0.3, 1]}
