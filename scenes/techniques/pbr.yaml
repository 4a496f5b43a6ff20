# Metallic and roughness
#
# glTF's material model, lit by the built-in studio alone. Roughness rises from left to right, on gold, on steel and
# on red paint.
#
#     f = (1 - F) (1 - metallic) base / pi + F D_GGX V_Smith
#     F = f0 + (1 - f0) (1 - V.H)^5,  f0 = mix(0.04, base, metallic)
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 0, 16], target: [0, 0, 0], fov: 14.5}
background: &night [0.012, 0.02, 0.034]
environment: {studio: true}
lighting: {ambient: 0}
anchors:
  - &gold {model: pbr, color: [1, 0.71, 0.29], metallic: 1}
  - &steel {model: pbr, color: [0.56, 0.6, 0.64], metallic: 1}
  - &paint {model: pbr, color: [0.6, 0.07, 0.03], metallic: 0}
objects:
  - {mesh: sphere, position: [-2.5, 1.2, 0], material: {<<: *gold, roughness: 0.05}}
  - {mesh: sphere, position: [-1.25, 1.2, 0], material: {<<: *gold, roughness: 0.2}}
  - {mesh: sphere, position: [0, 1.2, 0], material: {<<: *gold, roughness: 0.4}}
  - {mesh: sphere, position: [1.25, 1.2, 0], material: {<<: *gold, roughness: 0.6}}
  - {mesh: sphere, position: [2.5, 1.2, 0], material: {<<: *gold, roughness: 0.9}}
  - {mesh: sphere, position: [-2.5, 0, 0], material: {<<: *steel, roughness: 0.05}}
  - {mesh: sphere, position: [-1.25, 0, 0], material: {<<: *steel, roughness: 0.2}}
  - {mesh: sphere, position: [0, 0, 0], material: {<<: *steel, roughness: 0.4}}
  - {mesh: sphere, position: [1.25, 0, 0], material: {<<: *steel, roughness: 0.6}}
  - {mesh: sphere, position: [2.5, 0, 0], material: {<<: *steel, roughness: 0.9}}
  - {mesh: sphere, position: [-2.5, -1.2, 0], material: {<<: *paint, roughness: 0.05}}
  - {mesh: sphere, position: [-1.25, -1.2, 0], material: {<<: *paint, roughness: 0.2}}
  - {mesh: sphere, position: [0, -1.2, 0], material: {<<: *paint, roughness: 0.4}}
  - {mesh: sphere, position: [1.25, -1.2, 0], material: {<<: *paint, roughness: 0.6}}
  - {mesh: sphere, position: [2.5, -1.2, 0], material: {<<: *paint, roughness: 0.9}}
