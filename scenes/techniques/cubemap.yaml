# A cube-map skybox
#
# Six square pictures surround the scene, infinitely far away, and meet without a seam. The pale arc is a fogbow.
#
#     colour = E(view direction), read at (x, y, -z)
version: 1
output: {size: [960, 540], samples: 4}
camera: {position: [-1.7, -0.3, 3.3], target: [0, 0.4, 0], fov: 58, orbit: 8}
environment: {cubemap: ../assets/lake}
objects:
  - {mesh: sphere, scale: 1.7, material: {reflect: 1}}
