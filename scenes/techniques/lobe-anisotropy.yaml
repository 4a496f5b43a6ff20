# Anisotropy
#
# Brushed metal stretches its highlights along the tangent. The pictures show three values of `strength`.
#
#     alpha along = mix(roughness^2, 1, strength^2),  alpha across = roughness^2
#
# Compare: --sweep materials.shown.anisotropy.strength=0,0.5,0.85
version: 1
output: {size: [960, 720], samples: 4, tonemap: neutral}
camera: {position: [0, 0, 6], target: [0, 0, 0], fov: 13}
background: [0.05, 0.055, 0.07]
environment: {studio: true, intensity: 1.3}
lighting: {ambient: 0}
lights: [{type: directional, direction: [0.5, -0.5, -1], intensity: 0.5}]
materials:
  shown: {model: pbr, color: [0.9, 0.6, 0.4], metallic: 1, roughness: 0.25, anisotropy: {strength: 0.5, rotation: 90}}
objects:
  - {mesh: sphere, scale: 1.15, material: shown}
