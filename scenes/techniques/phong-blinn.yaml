# Phong beside Blinn
#
# Phong is on the left and Blinn on the right, with four times the exponent so that the spheres match. At a grazing
# angle Phong's highlight stays round, while Blinn's stretches as on a wet road.
#
#     phong = max(R.V, 0)^shininess,  R = 2 (N.L) N - L
#     blinn = max(N.H, 0)^shininess,  H = normalize(L + V)
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 2.2, 8], target: [0, 0.5, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: point, position: [-1.5, 1.5, -4], color: [1, 0.6, 0.28]}
  - {type: point, position: [1.5, 1.5, -4], color: [1, 0.6, 0.28]}
  - {type: directional, direction: [0.5, -0.6, -0.7], diffuse: [0.6, 0.7, 0.8], specular: 0.8}
materials:
  phong: {model: phong, color: [0.03, 0.13, 0.17], specular: 0.8, shininess: 60}
  blinn: {model: blinn, color: [0.03, 0.13, 0.17], specular: 0.8, shininess: 240}
objects:
  - {mesh: plane, position: [-10.02, 0, 0], scale: [20, 1, 40], material: phong}
  - {mesh: sphere, position: [-2.3, 0.6, 0.4], scale: 1.2, material: phong}
  - {mesh: sphere, position: [-1.5, 1.5, -4], scale: 0.2, material: {model: unlit, color: [4, 2.4, 1.1]}}
  - {mesh: plane, position: [10.02, 0, 0], scale: [20, 1, 40], material: blinn}
  - {mesh: sphere, position: [2.3, 0.6, 0.4], scale: 1.2, material: blinn}
  - {mesh: sphere, position: [1.5, 1.5, -4], scale: 0.2, material: {model: unlit, color: [4, 2.4, 1.1]}}
