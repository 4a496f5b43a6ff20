# Soft shadows
#
# A light with a radius casts a shadow that is sharp where the caster touches the ground, and widens with the
# distance from it.
#
#     penumbra = radius * (d_receiver - d_blocker) / d_blocker
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0.3, 4.6, 8], target: [0, 0.6, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-8, 5.5, -0.5], target: [0.5, 0, 0], cutoff: 30, inner: 10, color: [2.2, 1.75, 1.25],
     shadow: {radius: 0.4}}
  - {type: directional, direction: [-0.3, -0.3, -1], color: [0.1, 0.16, 0.25]}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.62, 0.6, 0.56], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: ../assets/column.glb, position: [-2.9, 0, -1.3], scale: 0.55, material: {color: [0.8, 0.74, 0.62]}}
  - {mesh: ../assets/knot.glb, position: [-1, 0.8, 0.6], rotation: [0, -50, 0], scale: 1.7, material: {color: [0.8, 0.2, 0.08], specular: 0.5, shininess: 60}}
  - {mesh: sphere, position: [-2, 0.35, 1.7], scale: 0.7, material: {color: [0.04, 0.4, 0.45], specular: 0.5, shininess: 60}}
