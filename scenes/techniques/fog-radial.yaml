# Planar and radial fog
#
# The columns stand in a circle round the camera. Planar fog is thinner at the sides of the picture, and shifts as
# the camera turns; radial fog treats them all alike.
#
#     planar: z = depth along the view axis
#     radial: z = |P - eye|
#
# Compare: --sweep fog.distance=planar,radial
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 1.8, 0], target: [0, 1.8, -1], fov: 75}
fog: {mode: linear, start: 4, end: 8.6, distance: radial, color: [0.02, 0.05, 0.09], sky: 1}
lighting: {ambient: 0.12}
lights:
  - {type: point, position: [0, 4, 0], color: [1, 0.6, 0.3]}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 30}}
  - mesh: ../assets/column.glb
    material: {color: [0.8, 0.74, 0.62]}
    instances:
      - {position: [-6.55, 0, -4.59], scale: 1.2}
      - {position: [-5.56, 0, -5.75], scale: 1.2}
      - {position: [-4.36, 0, -6.71], scale: 1.2}
      - {position: [-3, 0, -7.42], scale: 1.2}
      - {position: [-1.53, 0, -7.85], scale: 1.2}
      - {position: [0, 0, -8], scale: 1.2}
      - {position: [1.53, 0, -7.85], scale: 1.2}
      - {position: [3, 0, -7.42], scale: 1.2}
      - {position: [4.36, 0, -6.71], scale: 1.2}
      - {position: [5.56, 0, -5.75], scale: 1.2}
      - {position: [6.55, 0, -4.59], scale: 1.2}
