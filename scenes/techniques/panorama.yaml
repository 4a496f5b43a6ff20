# An HDR panorama
#
# One latitude-longitude picture holds the whole sky, with a sun many times brighter than white.
#
#     u = 0.5 + atan2(x, -z) / 2pi,  v = acos(y) / pi
version: 1
output: {size: [960, 540], samples: 4, tonemap: aces}
camera: {position: [0.3, -0.3, 4], target: [-0.3, 0.25, 0], fov: 58, orbit: 8}
environment: {panorama: ../assets/sky.hdr}
objects:
  - {mesh: sphere, position: [1.1, 0.2, 0], scale: 2.1, material: {reflect: 1}}
