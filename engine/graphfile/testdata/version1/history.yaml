# One more in each frame, though the name is also read and written by one pass.
version: 1
warmup: 2
images:
  sum:
passes:
  - {shader: scale.frag, read: {source: {image: sum, history: true}}, write: {result: sum}, params: {gain: 1, zoom: 1}}
  - {shader: scale.frag, read: {source: sum}, write: {result: sum}, params: {gain: 1, zoom: 1}, constants: {BIAS: 1}}
  - {clear: color, value: [0, 0, 0]}
  - {shader: scale.frag, read: {source: sum}, write: {result: color}, blend: add, params: {gain: 1, zoom: 1}}
