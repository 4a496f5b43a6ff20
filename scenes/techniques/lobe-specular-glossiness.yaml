# Specular and glossiness
#
# glTF's older description gives the colour of the reflection directly. The pictures show three values of `glossiness`.
#
#     f0 = specular,  roughness = 1 - glossiness
#
# Compare: --sweep materials.shown.specular_glossiness.glossiness=0.4,0.7,0.95
version: 1
output: {size: [960, 720], samples: 4, tonemap: neutral}
camera: {position: [0, 0, 6], target: [0, 0, 0], fov: 13}
background: [0.05, 0.055, 0.07]
environment: {studio: true, intensity: 1.3}
lighting: {ambient: 0}
materials:
  shown: {model: pbr, color: [0.02, 0.15, 0.12], specular_glossiness: {specular: [0.5, 0.38, 0.15], glossiness: 0.7}}
objects:
  - {mesh: torus, rotation: [55, 0, -20], scale: 1.3, material: shown}
