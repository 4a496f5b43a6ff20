# Sphere mapping
#
# One picture of a mirror ball holds the light from every direction. The sphere gives that picture back, and the
# knot wears it. There are no lights.
#
#     uv = R.xy / (2 |R + (0, 0, 1)|) + 0.5,  R in eye space
version: 1
output: {size: [960, 540], samples: 4}
camera: {position: [0, 0, 10], target: [0, 0, 0], fov: 22}
background: &night [0.012, 0.02, 0.034]
materials:
  copper: {reflect: 1, sphere_map: ../assets/mirror-ball.jpg}
objects:
  - {mesh: sphere, position: [-1.9, 0, 0], scale: 1.9, material: copper}
  - {mesh: ../assets/knot.glb, position: [1.1, -0.1, 0], scale: 3.2, spin: [0, 25, 0], material: copper}
