# Sorted transparency
#
# Transparent surfaces are drawn after the opaque ones, from far to near, and the back faces of each before its
# front.
#
#     colour = a * source + (1 - a) * destination
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [3, 2.3, 6.4], target: [0.1, 0.95, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-5, 8, 5], target: [0, 0, 0], cutoff: 32, inner: 8, color: [1.5, 1.25, 0.95], shadow: true}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.18, 0.34, 0.55]}
anchors:
  - &glass {specular: 1, shininess: 120, opacity: 0.33, two_sided: true}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.62, 0.6, 0.56], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: ../assets/knot.glb, position: [-0.3, 1.03, -1.6], scale: 2.2, material: {color: [0.8, 0.74, 0.62], specular: 0.5, shininess: 60}}
  - {mesh: ../assets/block.glb, position: [-1.4, 0.96, -0.3], scale: [1.7, 1.9, 0.12], material: {<<: *glass, color: [1, 0.15, 0.05], emission: [0.3, 0.02, 0]}}
  - {mesh: ../assets/block.glb, position: [0, 0.96, 0.5], scale: [1.7, 1.9, 0.12], material: {<<: *glass, color: [1, 0.65, 0.05], emission: [0.3, 0.15, 0]}}
  - {mesh: ../assets/block.glb, position: [1.4, 0.96, 1.3], scale: [1.7, 1.9, 0.12], material: {<<: *glass, color: [0.02, 0.55, 0.8], emission: [0, 0.12, 0.2]}}
