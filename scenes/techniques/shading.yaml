# Flat, Gouraud and per-pixel shading
#
# One coarse sphere, three times. Flat shading gives each triangle one normal. Gouraud lights the corners and blends
# the colours, which smears the highlight. Per-pixel shading blends the normals, and finds it.
#
#     vertex: colour = sum of w_i * light(N_i)
#     pixel:  colour = light(normalize(sum of w_i * N_i))
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 2.6, 8], target: [0, 0.85, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: spot, position: [-5, 8, 5], target: [0, 0, 0], cutoff: 32, inner: 8, color: [1.5, 1.25, 0.95], shadow: true}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.18, 0.34, 0.55]}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: {shape: sphere, segments: 20}, position: [-2.2, 0.95, 0], scale: 1.9, spin: [0, 15, 0], receive_shadow: false,
     material: {color: [0.04, 0.4, 0.45], specular: 0.7, shininess: 50, shading: flat}}
  - {mesh: {shape: sphere, segments: 20}, position: [0, 0.95, 0], scale: 1.9, spin: [0, 15, 0], receive_shadow: false,
     material: {color: [0.04, 0.4, 0.45], specular: 0.7, shininess: 50, shading: vertex}}
  - {mesh: {shape: sphere, segments: 20}, position: [2.2, 0.95, 0], scale: 1.9, spin: [0, 15, 0], receive_shadow: false,
     material: {color: [0.04, 0.4, 0.45], specular: 0.7, shininess: 50, shading: pixel}}
