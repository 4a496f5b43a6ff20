# Sheen
#
# The fibres of velvet catch light at its rim. The pictures show three values of their `roughness`.
#
#     f = color D_Charlie V + (1 - max(color) E_sheen) f
#
# Compare: --sweep materials.shown.sheen.roughness=0.3,0.55,1
version: 1
output: {size: [960, 720], samples: 4, tonemap: neutral}
camera: {position: [0, 0, 6], target: [0, 0, 0], fov: 13}
background: [0.05, 0.055, 0.07]
environment: {studio: true, intensity: 1.3}
lighting: {ambient: 0}
materials:
  shown: {model: pbr, color: [0.01, 0.01, 0.08], roughness: 1, sheen: {color: [0.5, 0.6, 1], roughness: 0.55}}
objects:
  - {mesh: torus, rotation: [55, 0, -20], scale: 1.3, material: shown}
