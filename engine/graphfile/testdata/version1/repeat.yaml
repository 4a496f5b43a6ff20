# Each round reads what the last one wrote: 0, 1, 3, 7.
version: 1
passes:
  - {clear: color, value: [0, 0, 0]}
  - {shader: scale.frag, repeat: 3, read: {source: color}, write: {result: color}, params: {gain: 2, zoom: 1}, constants: {BIAS: 1}}
  - {clear: color, enabled: false}
