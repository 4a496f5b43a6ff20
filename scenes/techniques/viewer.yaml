# Local and infinite viewer
#
# A local viewer is looked for from each point, so the highlight gathers in one place. An infinite one lies the same
# way from everywhere, so under a distant light every stud shines alike.
#
#     local:    V = normalize(eye - P)
#     infinite: V = the camera's backward axis
#
# Compare: --sweep lighting.viewer=local,infinite
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 0, 4.6], target: [0, 0, 0], fov: 50}
background: &night [0.012, 0.02, 0.034]
lighting: {ambient: [0.07, 0.1, 0.15], viewer: local}
lights:
  - {type: directional, direction: [0.25, -0.15, -1], color: [1, 0.85, 0.65]}
anchors:
  - &row
    - {position: [-2.7, 0, 0], scale: [1.25, 1.25, 0.3]}
    - {position: [-1.35, 0, 0], scale: [1.25, 1.25, 0.3]}
    - {position: [0, 0, 0], scale: [1.25, 1.25, 0.3]}
    - {position: [1.35, 0, 0], scale: [1.25, 1.25, 0.3]}
    - {position: [2.7, 0, 0], scale: [1.25, 1.25, 0.3]}
materials:
  enamel: {color: [0.02, 0.17, 0.22], specular: 0.9, shininess: 70}
objects:
  - {mesh: sphere, position: [0, 1.35, 0], material: enamel, instances: *row}
  - {mesh: sphere, position: [0, 0, 0], material: enamel, instances: *row}
  - {mesh: sphere, position: [0, -1.35, 0], material: enamel, instances: *row}
