# Transmission
#
# Thin glass shows what lies behind it, tinted by its colour. The pictures show three values of its `roughness`, which
# blurs that.
#
#     body = mix(diffuse, color * what lies behind, transmission)
#
# Compare: --sweep materials.shown.roughness=0,0.15,0.35
version: 1
output: {size: [960, 720], samples: 4, tonemap: neutral}
camera: {position: [0, 0, 6], target: [0, 0, 0], fov: 13}
background: [0.05, 0.055, 0.07]
environment: {studio: true, intensity: 1.3}
lighting: {ambient: 0}
materials:
  shown: {model: pbr, color: [0.55, 0.8, 1], roughness: 0.15, transmission: 1}
objects:
  - {mesh: sphere, scale: 1.15, material: shown}
  - name: stripes
    mesh: cube
    material: {model: unlit, color: 0.85}
    position: [0, 0, -0.9]
    instances:
      - {position: [0, 0.48, 0], scale: [4, 0.07, 0.02]}
      - {position: [0, 0.32, 0], scale: [4, 0.07, 0.02]}
      - {position: [0, 0.16, 0], scale: [4, 0.07, 0.02]}
      - {position: [0, 0, 0], scale: [4, 0.07, 0.02], color: [1, 0.35, 0.08]}
      - {position: [0, -0.16, 0], scale: [4, 0.07, 0.02]}
      - {position: [0, -0.32, 0], scale: [4, 0.07, 0.02]}
      - {position: [0, -0.48, 0], scale: [4, 0.07, 0.02]}
