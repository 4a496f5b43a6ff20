# Specular strength and shininess
#
# Specular is 0.25, 0.5 and 0.75 from the top row down, and shininess 3, 6, 9, 25 and 200 from left to right. One
# sets how bright the highlight is, the other how small.
#
#     highlight = specular * max(R.V, 0)^shininess
version: 1
output: {size: [960, 540], samples: 4}
camera: {projection: orthographic, position: [0, 0, 10], target: [0, 0, 0], height: 3.9}
background: &night [0.012, 0.02, 0.034]
lighting: {ambient: [0.1, 0.12, 0.16]}
lights:
  - {type: directional, direction: [0.55, -0.65, -0.75]}
anchors:
  - &teal {model: phong, color: [0.02, 0.2, 0.26]}
objects:
  - {mesh: sphere, position: [-2.5, 1.2, 0], material: {<<: *teal, specular: 0.25, shininess: 3}}
  - {mesh: sphere, position: [-1.25, 1.2, 0], material: {<<: *teal, specular: 0.25, shininess: 6}}
  - {mesh: sphere, position: [0, 1.2, 0], material: {<<: *teal, specular: 0.25, shininess: 9}}
  - {mesh: sphere, position: [1.25, 1.2, 0], material: {<<: *teal, specular: 0.25, shininess: 25}}
  - {mesh: sphere, position: [2.5, 1.2, 0], material: {<<: *teal, specular: 0.25, shininess: 200}}
  - {mesh: sphere, position: [-2.5, 0, 0], material: {<<: *teal, specular: 0.5, shininess: 3}}
  - {mesh: sphere, position: [-1.25, 0, 0], material: {<<: *teal, specular: 0.5, shininess: 6}}
  - {mesh: sphere, position: [0, 0, 0], material: {<<: *teal, specular: 0.5, shininess: 9}}
  - {mesh: sphere, position: [1.25, 0, 0], material: {<<: *teal, specular: 0.5, shininess: 25}}
  - {mesh: sphere, position: [2.5, 0, 0], material: {<<: *teal, specular: 0.5, shininess: 200}}
  - {mesh: sphere, position: [-2.5, -1.2, 0], material: {<<: *teal, specular: 0.75, shininess: 3}}
  - {mesh: sphere, position: [-1.25, -1.2, 0], material: {<<: *teal, specular: 0.75, shininess: 6}}
  - {mesh: sphere, position: [0, -1.2, 0], material: {<<: *teal, specular: 0.75, shininess: 9}}
  - {mesh: sphere, position: [1.25, -1.2, 0], material: {<<: *teal, specular: 0.75, shininess: 25}}
  - {mesh: sphere, position: [2.5, -1.2, 0], material: {<<: *teal, specular: 0.75, shininess: 200}}
