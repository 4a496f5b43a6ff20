# Iridescence
#
# Light from the two faces of a thin film interferes. The pictures show three values of its `max_thickness`, in
# nanometres.
#
#     path difference = 2 ior thickness cos(angle in the film)
#
# Compare: --sweep materials.shown.iridescence.max_thickness=250,380,520
version: 1
output: {size: [960, 720], samples: 4, tonemap: neutral}
camera: {position: [0, 0, 6], target: [0, 0, 0], fov: 13}
background: [0.05, 0.055, 0.07]
environment: {studio: true, intensity: 1.3}
lighting: {ambient: 0}
materials:
  shown: {model: pbr, color: 0.35, metallic: 1, roughness: 0.2, iridescence: {ior: 1.6, max_thickness: 380}}
objects:
  - {mesh: torus, rotation: [55, 0, -20], scale: 1.3, material: shown}
