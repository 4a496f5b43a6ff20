# `color` gets what it held at that place a frame earlier: 2 in the third frame.
version: 1
warmup: 2
images:
  sum: {persistent: true}
passes:
  - {shader: scale.frag, read: {source: sum}, write: {result: sum}, params: {gain: 1, zoom: 1}, constants: {BIAS: 1}}
  - {clear: color, value: [0, 0, 0]}
  - {shader: scale.frag, read: {source: sum}, write: {result: color}, blend: add, params: {gain: 1, zoom: 1}}
  - {copy: {image: color, history: true}, to: color}
