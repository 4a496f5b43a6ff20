# Specular
#
# `pbr_specular` sets the strength and the tint of what a non-metal reflects. The pictures show three values of
# `factor`, under a blue tint.
#
#     f0 = factor min(0.04 color, 1),  f90 = factor
#
# Compare: --sweep materials.shown.pbr_specular.factor=0.1,0.4,1
version: 1
output: {size: [960, 720], samples: 4, tonemap: neutral}
camera: {position: [0, 0, 6], target: [0, 0, 0], fov: 13}
background: [0.05, 0.055, 0.07]
environment: {studio: true, intensity: 1.3}
lighting: {ambient: 0}
materials:
  shown: {model: pbr, color: 0.03, roughness: 0.25, pbr_specular: {factor: 1, color: [1, 4, 6]}}
objects:
  - {mesh: torus, rotation: [55, 0, -20], scale: 1.3, material: shown}
