# Reflection
#
# The view ray is mirrored in the surface and looked up in the environment. The knot is all mirror; the sphere mixes
# a fifth of one into its paint.
#
#     colour = (1 - reflect) * lit + reflect * E(reflect(-V, N))
version: 1
output: {size: [960, 540], samples: 4}
camera: {position: [0, 0.1, 6], target: [0, 0, 0], fov: 36, orbit: 10}
environment: {cubemap: ../assets/lake}
lighting: {ambient: 0.3}
lights:
  - {type: directional, direction: [0.45, -0.3, -0.84]}
objects:
  - {mesh: ../assets/knot.glb, position: [-1.2, -0.1, 0], scale: 3, material: {reflect: 1}}
  - {mesh: sphere, position: [1.7, 0, 0], scale: 2, material: {color: [0.45, 0.06, 0.005], reflect: 0.2}}
