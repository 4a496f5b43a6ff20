# Red is the number of mip 2, and green the mean of a ramp, from its last mip.
version: 1
images:
  numbered: {scale: 0.5, mips: 3, format: r16f}
  ramp: {mips: all}
  both: {scale: 0.5, mips: 3}
passes:
  - {shader: count.frag, repeat: mips, write: {result: numbered}}
  - {shader: ramp.frag, write: {result: ramp}}
  - mipmap: ramp
  - {shader: scale.frag, repeat: mips, read: {source: {image: numbered, mip: same}}, write: {result: both}, blend: max, params: {gain: 1, zoom: 1}}
  - {copy: {image: both, mip: 2}, to: color}
  - {shader: scale.frag, read: {source: {image: ramp, mip: 3}}, write: {result: {image: color, blend: max}}, params: {gain: 1, zoom: 1}}
