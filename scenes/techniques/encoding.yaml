# Encodings
#
# `srgb` adds light up in linear units and encodes the sum for the screen. `none` sends the numbers as they are, as
# classic OpenGL did, so shading falls off too fast and mixed light is too saturated.
#
#     srgb: 1.055 c^(1 / 2.4) - 0.055, or 12.92 c up to 0.0031308
#     none: c
#
# Compare: --sweep output.encoding=srgb,none
version: 1
output: {size: [960, 540], samples: 4, encoding: srgb}
camera: {position: [0, 3.4, 6.6], target: [0, 0.7, 0], fov: 30}
lighting: {ambient: 0.03}
lights:
  - {type: spot, position: [-3, 5, 2], target: [-1, 0, 0], cutoff: 24, inner: 14, color: [1, 0.6, 0.25]}
  - {type: spot, position: [3, 5, 2], target: [1, 0, 0], cutoff: 24, inner: 14, color: [0.2, 0.6, 1]}
objects:
  - {mesh: plane, scale: 60, material: {color: "#c8c8c8"}}
  - {mesh: ../assets/knot.glb, position: [0, 1.03, 0], scale: 2.2, material: {color: "#f0f0f0", specular: 0.5, shininess: 60}}
