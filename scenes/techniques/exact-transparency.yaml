# Exact transparency
#
# Three panes pass through each other, so no order of whole panes is right. `exact` orders the layers in every
# pixel.
#
#     colour = sum of a_i c_i * product over nearer j of (1 - a_j)
#
# Compare: --sweep transparency=sorted,exact
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [3.3, 3.7, 4.3], target: [0, 1.25, 0], fov: 32}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-5, 8, 5], target: [0, 0, 0], cutoff: 32, inner: 8, color: [1.5, 1.25, 0.95], shadow: true}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.18, 0.34, 0.55]}
transparency: exact
anchors:
  - &pane {model: unlit, opacity: 0.62, two_sided: true}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 30}}
  - position: [0, 1.3, 0]
    spin: [0, 15, 0]
    children:
      - {mesh: plane, rotation: [0, 0, 0], scale: [2.5, 1, 1.55], material: {<<: *pane, color: [0.95, 0.2, 0.07]}}
      - {mesh: plane, rotation: [90, 0, 90], scale: [2.5, 1, 1.55], material: {<<: *pane, color: [0.03, 0.5, 0.65]}}
      - {mesh: plane, rotation: [90, 90, 0], scale: [2.5, 1, 1.55], material: {<<: *pane, color: [1, 0.7, 0.15]}}
