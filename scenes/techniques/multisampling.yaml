# Multisampling
#
# Coverage is tested at several points in each pixel, while colour is computed once. The picture is tiny, so that
# the gallery can show its pixels enlarged.
#
#     pixel = the mean of its samples, after the tone map
#
# Compare: --sweep output.samples=1,4
version: 1
output: {size: [160, 90], samples: 4}
camera: {position: [0, 0, 7], target: [0, 0, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
lighting: {ambient: 0.3}
lights:
  - {type: directional, direction: [0.5, -0.6, -0.7]}
objects:
  - {mesh: cube, position: [-1.5, 0, 0], rotation: [20, 32, 8], scale: 1.7, spin: [0, 10, 0], material: {color: [0.8, 0.2, 0.08]}}
  - mesh: cube
    material: {model: unlit, color: [0.8, 0.74, 0.62]}
    position: [1.6, 0, 0]
    spin: [0, 0, 5]
    instances:
      - {rotation: [0, 0, 4], scale: [2.8, 0.045, 0.01]}
      - {rotation: [0, 0, 24], scale: [2.8, 0.045, 0.01]}
      - {rotation: [0, 0, 44], scale: [2.8, 0.045, 0.01]}
      - {rotation: [0, 0, 64], scale: [2.8, 0.045, 0.01]}
      - {rotation: [0, 0, 84], scale: [2.8, 0.045, 0.01]}
      - {rotation: [0, 0, 104], scale: [2.8, 0.045, 0.01]}
      - {rotation: [0, 0, 124], scale: [2.8, 0.045, 0.01]}
      - {rotation: [0, 0, 144], scale: [2.8, 0.045, 0.01]}
      - {rotation: [0, 0, 164], scale: [2.8, 0.045, 0.01]}
