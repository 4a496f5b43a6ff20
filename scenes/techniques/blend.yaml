# Blend factors
#
# Three discs under four blends. Above: over, and add. Below: multiply, and a pair of factors that inverts what is
# behind.
#
#     colour = src * source + dst * destination
version: 1
output: {size: [960, 540], samples: 4, encoding: none}
camera: {projection: orthographic, position: [0, 0, 10], target: [0, 0, 0], height: 4.4}
background: "#1c2531"
anchors:
  - &disc {mesh: cylinder, rotation: [90, 0, 0], scale: [1.2, 0.01, 1.2]}
  - &over {model: unlit, blend: over, opacity: 0.6}
  - &add {model: unlit, blend: add}
  - &multiply {model: unlit, blend: multiply}
  - &invert {model: unlit, blend: {src: one_minus_dst_color, dst: one_minus_src_color}}
objects:
  - {mesh: plane, position: [0, -1.1, 0], rotation: [90, 0, 0], scale: [9, 1, 2.2], material: {model: unlit, color: "#efe7d8"}}
  - position: [-1.7, 1.02, 0]
    children:
      - {<<: *disc, position: [0, 0.36, 0.1], material: {<<: *over, color: [1, 0.85, 0.15]}}
      - {<<: *disc, position: [-0.33, -0.2, 0.2], material: {<<: *over, color: [0.15, 0.8, 0.95]}}
      - {<<: *disc, position: [0.33, -0.2, 0.3], material: {<<: *over, color: [0.95, 0.3, 0.6]}}
  - position: [1.7, 1.02, 0]
    children:
      - {<<: *disc, position: [0, 0.36, 0.1], material: {<<: *add, color: [0.9, 0.15, 0.1]}}
      - {<<: *disc, position: [-0.33, -0.2, 0.2], material: {<<: *add, color: [0.1, 0.75, 0.25]}}
      - {<<: *disc, position: [0.33, -0.2, 0.3], material: {<<: *add, color: [0.1, 0.3, 0.95]}}
  - position: [-1.7, -1.18, 0]
    children:
      - {<<: *disc, position: [0, 0.36, 0.1], material: {<<: *multiply, color: [1, 0.85, 0.15]}}
      - {<<: *disc, position: [-0.33, -0.2, 0.2], material: {<<: *multiply, color: [0.15, 0.8, 0.95]}}
      - {<<: *disc, position: [0.33, -0.2, 0.3], material: {<<: *multiply, color: [0.95, 0.3, 0.6]}}
  - position: [1.7, -1.18, 0]
    children:
      - {<<: *disc, position: [0, 0.36, 0.1], material: {<<: *invert, color: [0.9, 0.15, 0.1]}}
      - {<<: *disc, position: [-0.33, -0.2, 0.2], material: {<<: *invert, color: [0.1, 0.75, 0.25]}}
      - {<<: *disc, position: [0.33, -0.2, 0.3], material: {<<: *invert, color: [0.1, 0.3, 0.95]}}
