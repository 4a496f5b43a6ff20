# Diffuse transmission
#
# A leaf or a lampshade scatters light to its other side. A lamp stands inside this ball, and the pictures show three
# values of `factor`.
#
#     body = mix(diffuse, diffuse from behind, factor)
#
# Compare: --sweep materials.shown.diffuse_transmission.factor=0,0.3,0.8
version: 1
output: {size: [960, 720], samples: 4, tonemap: neutral}
camera: {position: [0, 0, 6], target: [0, 0, 0], fov: 13}
background: [0.05, 0.055, 0.07]
environment: {studio: true, intensity: 0.4}
lighting: {ambient: 0}
lights: [{type: point, position: [0.15, -0.15, 0.25], attenuation: [0, 0, 1], intensity: 0.13}]
materials:
  shown: {model: pbr, color: [0.5, 0.45, 0.4], roughness: 0.6, diffuse_transmission: {factor: 0.3, color: [1, 0.6, 0.2]}}
objects:
  - {mesh: sphere, scale: 1.15, material: shown}
