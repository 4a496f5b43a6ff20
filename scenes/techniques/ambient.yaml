# Rising ambient
#
# The material's ambient rises from 0 to 0.8, left to right. It stands in for bounced light: it opens up the dark
# side, and flattens the form.
#
#     colour = lighting.ambient * m.ambient + max(N.L, 0) * l.diffuse * m.diffuse
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 2.4, 11], target: [0, 0.55, 0], fov: 20}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 11, end: 22, color: *night}
lighting: {ambient: 0.7}
lights:
  - {type: spot, position: [-6, 8, 2], target: [0, 0, 0], cutoff: 28, inner: 8, color: [1.3, 1.15, 0.95], shadow: true}
objects:
  - {mesh: plane, scale: 60, material: {ambient: [0.03, 0.04, 0.06], diffuse: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: sphere, position: [-2.6, 0.55, 0], scale: 1.1, material: {ambient: [0, 0, 0], diffuse: [0.8, 0.2, 0.08]}}
  - {mesh: sphere, position: [-1.3, 0.55, 0], scale: 1.1, material: {ambient: [0.2, 0.05, 0.02], diffuse: [0.8, 0.2, 0.08]}}
  - {mesh: sphere, position: [0, 0.55, 0], scale: 1.1, material: {ambient: [0.4, 0.1, 0.04], diffuse: [0.8, 0.2, 0.08]}}
  - {mesh: sphere, position: [1.3, 0.55, 0], scale: 1.1, material: {ambient: [0.6, 0.15, 0.06], diffuse: [0.8, 0.2, 0.08]}}
  - {mesh: sphere, position: [2.6, 0.55, 0], scale: 1.1, material: {ambient: [0.8, 0.2, 0.08], diffuse: [0.8, 0.2, 0.08]}}
