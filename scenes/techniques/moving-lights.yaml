# Moving lights
#
# Three lamps circle a white knot, each with a bulb that spins at the same rate. Their light adds up, and fades with
# distance.
#
#     reach = 1 / (a + b d + c d^2)
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 3, 8], target: [0, 0.9, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 9, end: 22, color: *night}
lighting: {ambient: [0.03, 0.04, 0.06]}
lights:
  - {type: point, position: [-1.9, 0.9, 1], orbit: 40, color: [1.6, 0.45, 0.1], attenuation: [0.4, 0, 0.3]}
  - {type: point, position: [2, 0.7, 0.8], orbit: -55, color: [0.1, 0.8, 1.4], attenuation: [0.4, 0, 0.3]}
  - {type: point, position: [0.7, 2.4, 1.1], orbit: 25, color: [0.8, 0.65, 0.4], attenuation: [0.4, 0, 0.3]}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: ../assets/knot.glb, position: [0, 1.12, 0], scale: 2.4, material: {color: 0.8, specular: 0.5, shininess: 60}}
  - {spin: [0, 40, 0], children: [{mesh: sphere, position: [-1.9, 0.9, 1], scale: 0.14, material: {model: unlit, color: [5, 1.4, 0.3]}}]}
  - {spin: [0, -55, 0], children: [{mesh: sphere, position: [2, 0.7, 0.8], scale: 0.14, material: {model: unlit, color: [0.3, 2.4, 4]}}]}
  - {spin: [0, 25, 0], children: [{mesh: sphere, position: [0.7, 2.4, 1.1], scale: 0.14, material: {model: unlit, color: [4, 3.2, 2]}}]}
