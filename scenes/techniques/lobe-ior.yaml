# Index of refraction
#
# A solid bends light by its `ior`, which also sets how much it reflects. These are water, glass and diamond.
#
#     f0 = ((ior - 1) / (ior + 1))^2
#
# Compare: --sweep materials.shown.ior=1.33,1.5,2.42
version: 1
output: {size: [960, 720], samples: 4, tonemap: neutral}
camera: {position: [0, 0, 6], target: [0, 0, 0], fov: 13}
background: [0.05, 0.055, 0.07]
environment: {studio: true, intensity: 1.3}
lighting: {ambient: 0}
materials:
  shown: {model: pbr, color: 1, roughness: 0.02, transmission: 1, volume: 0.3, ior: 1.5}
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
