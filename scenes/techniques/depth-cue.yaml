# Depth cueing
#
# Linear fog in the colour of a dark background. There is no light here at all: the fading alone tells which strand
# is in front.
#
#     colour = f * surface + (1 - f) * background,  f = (end - z) / (end - start)
version: 1
output: {size: [960, 540], samples: 4, encoding: none}
camera: {position: [0, 0, 8], target: [0, 0, 0], fov: 30, orbit: 20}
background: &night "#0c121b"
fog: {mode: linear, start: 6.9, end: 9.5, color: *night}
objects:
  - {mesh: ../assets/knot.glb, position: [-1.7, -0.1, 0], rotation: [20, 35, 0], scale: 3.2, material: {model: unlit, color: "#ffb066"}}
  - mesh: ../assets/band.glb
    material: {model: unlit, color: "#7fe0f0"}
    position: [1.8, 0, 0]
    rotation: [25, 0, -20]
    instances:
      - {rotation: [90, 12, 0], scale: [1.5, 0.4, 1.5]}
      - {rotation: [90, 42, 0], scale: [1.5, 0.4, 1.5]}
      - {rotation: [90, 72, 0], scale: [1.5, 0.4, 1.5]}
      - {rotation: [90, 102, 0], scale: [1.5, 0.4, 1.5]}
      - {rotation: [90, 132, 0], scale: [1.5, 0.4, 1.5]}
      - {rotation: [90, 162, 0], scale: [1.5, 0.4, 1.5]}
