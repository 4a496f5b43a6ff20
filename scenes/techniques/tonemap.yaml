# Tone maps
#
# The lamps are far brighter than a screen. Without a tone map they clip and change hue. Reinhard never reaches
# white, ACES adds contrast as film does, and Neutral keeps colours as they were painted.
#
#     reinhard: c / (1 + c)
#     aces:     c (2.51 c + 0.03) / (c (2.43 c + 0.59) + 0.14)
#     neutral:  Khronos PBR Neutral
#
# Compare: --sweep output.tonemap=none,reinhard,aces,neutral
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 2.6, 8], target: [0, 0.85, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-5, 8, 5], target: [0, 0, 0], cutoff: 24, inner: 8, color: [5.5, 4, 2.5], shadow: true}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.3, 0.6, 1]}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: ../assets/knot.glb, position: [0, 1.12, 0], scale: 2.4, rotation: [0, 15, 0], material: {color: [0.8, 0.2, 0.08], specular: 0.5, shininess: 60}}
  - {mesh: sphere, position: [-2.1, 0.6, 0.6], scale: 1.2, material: {color: [0.8, 0.74, 0.62], specular: 0.5, shininess: 60}}
  - {mesh: ../assets/block.glb, position: [2.2, 0.55, 0.3], scale: 1.1, rotation: [0, 35, 0], material: {color: [0.04, 0.4, 0.45], specular: 0.5, shininess: 60}}
