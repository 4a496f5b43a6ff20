# Spot light shadows
#
# The scene is drawn from the light, keeping only depth. A point is lit if nothing in that map is nearer to the
# light. There is no bias to tune.
#
#     lit = depth of P from the light <= map(P) ? 1 : 0, filtered
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 3.8, 8.5], target: [0.2, 0.6, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-4.5, 5.5, 3], target: [0, 0, 0], cutoff: 27, inner: 22, color: [1.5, 1.25, 0.95], shadow: true}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.08, 0.16, 0.28]}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.62, 0.6, 0.56], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: ../assets/knot.glb, position: [0, 1.12, 0], scale: 2.4, rotation: [0, 15, 0], material: {color: [0.8, 0.2, 0.08], specular: 0.5, shininess: 60}}
  - {mesh: sphere, position: [-2.1, 0.6, 0.6], scale: 1.2, material: {color: [0.8, 0.74, 0.62], specular: 0.5, shininess: 60}}
  - {mesh: ../assets/block.glb, position: [2.2, 0.55, 0.3], scale: 1.1, rotation: [0, 35, 0], material: {color: [0.04, 0.4, 0.45], specular: 0.5, shininess: 60}}
