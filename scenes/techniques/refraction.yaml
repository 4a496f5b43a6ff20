# Refraction
#
# The view ray is bent once, by Snell's law, and looked up in the environment. From the left: ice, glass and
# diamond.
#
#     colour = E(refract(-V, N, 1 / ior)),  ior = 1.31, 1.52, 2.42
version: 1
output: {size: [960, 540], samples: 4}
camera: {position: [0, -0.35, 6], target: [0, 0, 0], fov: 36, orbit: 10}
environment: {cubemap: ../assets/lake}
lighting: {ambient: 0}
lights:
  - {type: directional, direction: [0.45, -0.3, -0.84]}
anchors:
  - &glass {diffuse: 0, specular: 12, shininess: 400, refract: 0.8, reflect: 0.14}
objects:
  - {mesh: sphere, position: [-2.1, 0, 0], scale: 1.85, material: {<<: *glass, ior: 1.31}}
  - {mesh: sphere, position: [0, 0, 0], scale: 1.85, material: {<<: *glass, ior: 1.52}}
  - {mesh: sphere, position: [2.1, 0, 0], scale: 1.85, material: {<<: *glass, ior: 2.42}}
