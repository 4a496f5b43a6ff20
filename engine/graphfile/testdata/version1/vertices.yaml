# On the left: three instances add red; green fails the depth test; blue is drawn once, and culled once.
version: 1
anchors:
  - &left {vertex: left.vert, shader: flat.frag, draw: {vertices: 4, topology: triangle_strip}, write: {result: color}, blend: add}
passes:
  - {clear: color, value: [0, 0, 0]}
  - {<<: *left, draw: {vertices: 4, instances: 3, topology: triangle_strip}, depth: true, params: {value: [1, 0, 0, 0], z: 0.5}}
  - {<<: *left, depth: {write: false}, params: {value: [0, 1, 0, 0], z: 0.25}}
  - {<<: *left, depth: {test: less}, cull: back, params: {value: [0, 0, 1, 0], z: 0.25}}
  - {<<: *left, cull: front, params: {value: [0, 0, 8, 0], z: 0}}
