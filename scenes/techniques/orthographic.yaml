# Perspective and orthographic cameras
#
# Without the division by depth, parallel edges stay parallel and a far block is as large as a near one.
#
#     perspective:  y = Y / (-Z tan(fov / 2))
#     orthographic: y = 2 Y / height
#
# Compare: --sweep camera.projection=perspective,orthographic
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [5, 4.6, 5], target: [0, 0.55, 0], fov: 46, projection: orthographic}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-5, 8, 5], target: [0, 0, 0], cutoff: 32, inner: 8, color: [1.5, 1.25, 0.95], shadow: true}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.18, 0.34, 0.55]}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 30}}
  - mesh: ../assets/block.glb
    material: {color: 1, specular: 0.3, shininess: 60}
    instances:
      - {position: [-2, 1.05, -2], scale: [0.85, 2.1, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [-2, 0.85, -1], scale: [0.85, 1.7, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [-2, 0.85, 0], scale: [0.85, 1.7, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [-2, 0.6, 1], scale: [0.85, 1.2, 0.85], color: [0.8, 0.2, 0.08]}
      - {position: [-2, 0.45, 2], scale: [0.85, 0.9, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [-1, 1, -2], scale: [0.85, 2, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [-1, 1, -1], scale: [0.85, 2, 0.85], color: [0.04, 0.4, 0.45]}
      - {position: [-1, 0.85, 0], scale: [0.85, 1.7, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [-1, 0.7, 1], scale: [0.85, 1.4, 0.85], color: [0.04, 0.4, 0.45]}
      - {position: [-1, 0.35, 2], scale: [0.85, 0.7, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [0, 0.9, -2], scale: [0.85, 1.8, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [0, 0.65, -1], scale: [0.85, 1.3, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [0, 0.5, 0], scale: [0.85, 1, 0.85], color: [0.8, 0.2, 0.08]}
      - {position: [0, 0.3, 1], scale: [0.85, 0.6, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [0, 0.25, 2], scale: [0.85, 0.5, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [1, 0.9, -2], scale: [0.85, 1.8, 0.85], color: [0.04, 0.4, 0.45]}
      - {position: [1, 0.7, -1], scale: [0.85, 1.4, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [1, 0.55, 0], scale: [0.85, 1.1, 0.85], color: [0.04, 0.4, 0.45]}
      - {position: [1, 0.45, 1], scale: [0.85, 0.9, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [1, 0.1, 2], scale: [0.85, 0.2, 0.85], color: [0.04, 0.4, 0.45]}
      - {position: [2, 0.55, -2], scale: [0.85, 1.1, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [2, 0.5, -1], scale: [0.85, 1, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [2, 0.4, 0], scale: [0.85, 0.8, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [2, 0.3, 1], scale: [0.85, 0.6, 0.85], color: [0.8, 0.74, 0.62]}
      - {position: [2, 0.2, 2], scale: [0.85, 0.4, 0.85], color: [0.8, 0.74, 0.62]}
