# Down: 1, 2, 4, 8. Up, adding: 15, 14, 12, 8.
version: 1
images:
  chain: {size: 8, mips: all}
passes:
  - {clear: {image: chain, mip: 0}, value: [1, 0, 0]}
  - {name: down, shader: scale.frag, repeat: down, read: {source: chain}, write: {result: chain}, params: &same {gain: 2, zoom: 1}}
  - {name: up, shader: scale.frag, repeat: up, read: {source: chain}, write: {result: chain}, blend: add, params: {<<: *same, gain: 1}}
  - {copy: {image: chain, mip: 0}, to: color}
