# The spinning lit cube
#
# Where everyone starts. Each face is as bright as the cosine of its angle to the light, warm from the left and cool
# from behind.
#
#     colour = ambient + max(N.L, 0) * diffuse + max(N.H, 0)^shininess * specular
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 2.9, 7], target: [0, 1.25, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-5, 8, 5], target: [0, 0, 0], cutoff: 32, inner: 8, color: [1.5, 1.25, 0.95], shadow: true}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.18, 0.34, 0.55]}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: cube, position: [0, 1.45, 0], scale: 1.55, rotation: [25, 38, 12], spin: [20, 45, 0],
     material: {color: [0.8, 0.2, 0.08], specular: 0.5, shininess: 24}}
