# Keys that came after version1.yaml was written.
viewports:
  - name: map
    rect: [0.5, 0, 0.5, 0.5]
    camera: {position: [0, 9, 0], target: [0, 0, 0], up: [0, 0, -1]}
objects:
  - {mesh: cube, tags: [crates]}
  - {mesh: plane, material: {mirror: 0.5}}
  - {mesh: plane, material: {texture: {camera: {position: [1, 2, 3]}, size: [64, 32]}}}
