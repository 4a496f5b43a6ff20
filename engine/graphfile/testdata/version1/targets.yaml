version: 1
images:
  first: {format: r16f}
passes:
  - {shader: split.frag, write: {second: color, first: first}}
  - {shader: scale.frag, read: {source: first}, write: {result: color}, blend: add, params: {gain: 1, zoom: 1}}
