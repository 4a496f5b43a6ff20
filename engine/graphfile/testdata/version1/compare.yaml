version: 1
images:
  mask: {format: depth16, size: [16, 4]}
passes:
  - {vertex: left.vert, draw: {vertices: 4, topology: triangle_strip}, depth: {image: mask, clear: 0}, params: {value: [0, 0, 0, 0], z: 0.5}}
  - {shader: shadow.frag, read: {depths: {image: mask, compare: less, filter: nearest}}, write: {result: color}}
