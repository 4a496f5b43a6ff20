version: 1
passes:
  - {clear: color, value: [0, 0, 1]}
  - {shader: half.frag, write: {result: color}}
