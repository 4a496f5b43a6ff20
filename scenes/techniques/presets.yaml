# Material presets
#
# All 29 classic materials, in reading order: six gems, eleven metals, six plastics and six rubbers. Their numbers
# were chosen for a pipeline without gamma, so the scene uses the classic encoding.
#
#     material: jade
#     material: {preset: jade, shininess: 80}
version: 1
output: {size: [960, 540], samples: 4, encoding: none}
camera: {projection: orthographic, position: [0, 0, 10], target: [0, 0, 0], height: 5.3}
background: "#1c2531"
lighting: {ambient: 0.7}
lights:
  - {type: directional, direction: [0.5, -0.6, -0.8], color: [0.95, 0.9, 0.82]}
  - {type: directional, direction: [-1, 0.3, 0.1], color: [0.2, 0.3, 0.42]}
objects:
  - {mesh: ../assets/knot.glb, position: [-3.3, 1.76, 0], spin: [0, 30, 0], material: emerald}
  - {mesh: ../assets/knot.glb, position: [-2.2, 1.76, 0], spin: [0, 30, 0], material: jade}
  - {mesh: ../assets/knot.glb, position: [-1.1, 1.76, 0], spin: [0, 30, 0], material: obsidian}
  - {mesh: ../assets/knot.glb, position: [0, 1.76, 0], spin: [0, 30, 0], material: pearl}
  - {mesh: ../assets/knot.glb, position: [1.1, 1.76, 0], spin: [0, 30, 0], material: ruby}
  - {mesh: ../assets/knot.glb, position: [2.2, 1.76, 0], spin: [0, 30, 0], material: turquoise}
  - {mesh: ../assets/knot.glb, position: [3.3, 1.76, 0], spin: [0, 30, 0], material: brass}
  - {mesh: ../assets/knot.glb, position: [-3.85, 0.56, 0], spin: [0, 30, 0], material: bronze}
  - {mesh: ../assets/knot.glb, position: [-2.75, 0.56, 0], spin: [0, 30, 0], material: chrome}
  - {mesh: ../assets/knot.glb, position: [-1.65, 0.56, 0], spin: [0, 30, 0], material: copper}
  - {mesh: ../assets/knot.glb, position: [-0.55, 0.56, 0], spin: [0, 30, 0], material: gold}
  - {mesh: ../assets/knot.glb, position: [0.55, 0.56, 0], spin: [0, 30, 0], material: silver}
  - {mesh: ../assets/knot.glb, position: [1.65, 0.56, 0], spin: [0, 30, 0], material: pewter}
  - {mesh: ../assets/knot.glb, position: [2.75, 0.56, 0], spin: [0, 30, 0], material: polished-bronze}
  - {mesh: ../assets/knot.glb, position: [3.85, 0.56, 0], spin: [0, 30, 0], material: polished-copper}
  - {mesh: ../assets/knot.glb, position: [-3.3, -0.64, 0], spin: [0, 30, 0], material: polished-gold}
  - {mesh: ../assets/knot.glb, position: [-2.2, -0.64, 0], spin: [0, 30, 0], material: polished-silver}
  - {mesh: ../assets/knot.glb, position: [-1.1, -0.64, 0], spin: [0, 30, 0], material: black-plastic}
  - {mesh: ../assets/knot.glb, position: [0, -0.64, 0], spin: [0, 30, 0], material: cyan-plastic}
  - {mesh: ../assets/knot.glb, position: [1.1, -0.64, 0], spin: [0, 30, 0], material: green-plastic}
  - {mesh: ../assets/knot.glb, position: [2.2, -0.64, 0], spin: [0, 30, 0], material: red-plastic}
  - {mesh: ../assets/knot.glb, position: [3.3, -0.64, 0], spin: [0, 30, 0], material: white-plastic}
  - {mesh: ../assets/knot.glb, position: [-3.3, -1.84, 0], spin: [0, 30, 0], material: yellow-plastic}
  - {mesh: ../assets/knot.glb, position: [-2.2, -1.84, 0], spin: [0, 30, 0], material: black-rubber}
  - {mesh: ../assets/knot.glb, position: [-1.1, -1.84, 0], spin: [0, 30, 0], material: cyan-rubber}
  - {mesh: ../assets/knot.glb, position: [0, -1.84, 0], spin: [0, 30, 0], material: green-rubber}
  - {mesh: ../assets/knot.glb, position: [1.1, -1.84, 0], spin: [0, 30, 0], material: red-rubber}
  - {mesh: ../assets/knot.glb, position: [2.2, -1.84, 0], spin: [0, 30, 0], material: white-rubber}
  - {mesh: ../assets/knot.glb, position: [3.3, -1.84, 0], spin: [0, 30, 0], material: yellow-rubber}
