# Output alpha
#
# With a clear background the picture keeps its coverage, in glass and along smooth edges, and a PNG can be laid
# over anything. The gallery lays it over a chequerboard.
#
#     alpha = a + (1 - a) * alpha of the destination
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 1, 7], target: [0, 0, 0], fov: 30}
background: [0, 0, 0, 0]
lighting: {ambient: [0.2, 0.24, 0.3]}
lights:
  - {type: directional, direction: [0.5, -0.7, -0.6], color: [1.2, 1.05, 0.85]}
  - {type: directional, direction: [-1, -0.35, 0.7], color: [0.18, 0.34, 0.55]}
objects:
  - {mesh: ../assets/knot.glb, scale: 2.7, spin: [0, 20, 0], material: {color: [0.8, 0.2, 0.08], specular: 0.5, shininess: 60}}
  - {mesh: sphere, position: [-1.5, -0.3, 1], scale: 1.7, material: {color: [0.04, 0.4, 0.45], specular: 1, shininess: 90, opacity: 0.55}}
  - {mesh: sphere, position: [1.45, 0.45, 1], scale: 1.5, material: {color: [0.85, 0.52, 0.1], specular: 1, shininess: 90, opacity: 0.35}}
