# The normal matrix
#
# A sphere is squashed, and another sheared by a turn inside a stretch; a knot stands beside its mirror image.
# Normals stay at right angles to every surface, and the mirrored outside stays outside.
#
#     N = normalize(transpose(inverse(M)) * normal)
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 2.6, 8], target: [0, 0.85, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-5, 8, 5], target: [0, 0, 0], cutoff: 32, inner: 8, color: [1.5, 1.25, 0.95], shadow: true}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.18, 0.34, 0.55]}
materials:
  coral: {color: [0.8, 0.2, 0.08], specular: 0.5, shininess: 60}
  ivory: {color: [0.8, 0.74, 0.62], specular: 0.5, shininess: 60}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: sphere, position: [-1.3, 0.22, 1.5], scale: [1.7, 0.44, 1.7], material: ivory}
  - position: [-2.1, 1.13, -0.6]
    scale: [0.8, 1.5, 0.8]
    children: [{mesh: sphere, rotation: [0, 0, 40], scale: [2, 0.9, 1], material: ivory}]
  - position: [1.3, 0.82, 0]
    children:
      - &knot {mesh: ../assets/knot.glb, position: [-0.9, 0, 0], rotation: [0, 25, 0], scale: 1.75, material: coral}
      - {scale: [-1, 1, 1], children: [*knot]}
