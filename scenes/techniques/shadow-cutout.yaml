# Cut-outs and their shadows
#
# The screen is one square, with holes where its texture's alpha is low. The shadow pass cuts the same holes, so the
# pattern falls over the floor and all that stands on it.
#
#     discard where alpha < alpha_cutoff
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [2.5, 3.4, 8], target: [-0.2, 0.8, 0], fov: 32}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-3, 6, -8], target: [0, 0, 0], cutoff: 26, inner: 12, color: [2.6, 1.8, 1], shadow: true}
  - {type: directional, direction: [-0.3, -0.4, -1], color: [0.3, 0.24, 0.22]}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.62, 0.6, 0.56], texture: ../assets/tiles.png, uv_scale: 30}}
  - mesh: plane
    position: [-0.6, 1.2, -1.5]
    rotation: [90, 0, 0]
    scale: [4.8, 1, 2.4]
    material: {color: [0.85, 0.52, 0.1], texture: ../assets/lattice.png, uv_scale: [6, 3], alpha_cutoff: 0.5, two_sided: true}
  - mesh: cube
    material: {color: [0.85, 0.52, 0.1]}
    instances:
      - {position: [-3, 1.2, -1.5], scale: [0.1, 2.4, 0.1]}
      - {position: [1.8, 1.2, -1.5], scale: [0.1, 2.4, 0.1]}
      - {position: [-0.6, 2.4, -1.5], scale: [4.9, 0.1, 0.1]}
  - {mesh: sphere, position: [0.8, 0.5, 0.3], material: {color: [0.8, 0.74, 0.62], specular: 0.5, shininess: 60}}
