# Planar shadows
#
# Casters are flattened onto one plane by a matrix. The edge is exact at any distance, and where shadows overlap the
# floor is darkened only once. Nothing but the plane receives them.
#
#     M = (plane . light) I - light plane^T
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 3.8, 8.5], target: [0.2, 0.6, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-5.5, 5, 3], target: [0, 0, 0], cutoff: 40, inner: 12, color: [1.6, 1.3, 0.95],
     shadow: {technique: planar, plane: [0, 1, 0, 0]}}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.18, 0.34, 0.55]}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.62, 0.6, 0.56], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: torus, position: [-1.5, 1.1, 0.3], rotation: [70, 0, 0], spin: [0, 20, 0], scale: 1.7, material: {color: [0.8, 0.2, 0.08], specular: 0.5, shininess: 60}}
  - {mesh: torus, position: [-0.5, 1.2, 0.3], rotation: [-15, 0, 10], spin: [0, 0, 0], scale: 1.7, material: {color: [0.8, 0.74, 0.62], specular: 0.5, shininess: 60}}
  - {mesh: torus, position: [0.55, 1.3, 0.3], rotation: [65, -10, 0], spin: [0, -20, 0], scale: 1.7, material: {color: [0.04, 0.4, 0.45], specular: 0.5, shininess: 60}}
