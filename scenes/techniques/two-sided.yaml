# Two-sided lighting and back materials
#
# Three bowls without thickness. The first has its back faces culled, so its inside is missing. The second lights
# them with the normal reversed. The third gives them a material of their own.
#
#     N = front facing ? N : -N
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 4.2, 7.6], target: [0, 0.45, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-5, 8, 5], target: [0, 0, 0], cutoff: 32, inner: 8, color: [1.5, 1.25, 0.95], shadow: true}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.18, 0.34, 0.55]}
materials:
  glaze: &glaze {color: [0.04, 0.4, 0.45], specular: 0.5, shininess: 60}
  gilt: {color: [0.85, 0.52, 0.1], specular: [0.9, 0.7, 0.35], shininess: 30}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: ../assets/shell.glb, position: [-2.3, 0.01, 0], scale: [2.1, 2.6, 2.1], material: glaze}
  - {mesh: ../assets/shell.glb, position: [0, 0.01, 0], scale: [2.1, 2.6, 2.1], material: {<<: *glaze, two_sided: true}}
  - {mesh: ../assets/shell.glb, position: [2.3, 0.01, 0], scale: [2.1, 2.6, 2.1], material: {<<: *glaze, back: gilt}}
