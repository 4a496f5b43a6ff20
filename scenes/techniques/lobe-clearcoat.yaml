# Clearcoat
#
# A smooth layer of varnish lies over rough metallic paint. The pictures show three values of `factor`.
#
#     f = mix(f, D_coat V_coat, factor F_coat)
#
# Compare: --sweep materials.shown.clearcoat.factor=0,0.4,1
version: 1
output: {size: [960, 720], samples: 4, tonemap: neutral}
camera: {position: [0, 0, 6], target: [0, 0, 0], fov: 13}
background: [0.05, 0.055, 0.07]
environment: {studio: true, intensity: 1.3}
lighting: {ambient: 0}
materials:
  shown: {model: pbr, color: [0.3, 0.01, 0.02], metallic: 1, roughness: 0.55, clearcoat: {factor: 1, roughness: 0.03}}
objects:
  - {mesh: torus, rotation: [55, 0, -20], scale: 1.3, material: shown}
