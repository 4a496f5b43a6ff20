# An HDR panorama
#
# One latitude-longitude picture holds the whole sky, with a sun many times brighter than white.
#
#     u = 0.5 + atan2(x, -z) / 2pi,  v = acos(y) / pi
version: 1
output: {size: [960, 540], samples: 4, tonemap: aces}
camera: {position: [1.2, -0.3, 5], target: [-0.7, 0.2, 0], fov: 45, orbit: 8}
environment: {panorama: ../assets/sky.hdr}
objects:
  - {mesh: sphere, position: [0.5, 0.1, 0], scale: 2, material: {reflect: 1}}
