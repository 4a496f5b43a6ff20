# Ground-truth ambient occlusion. It goes above `use: lit`, which then dims ambient and environment light by it.
version: 1
params:
  radius: 0                     # how far occluders count; 0: a fifth of the view's height at each surface
  strength: 1                   # the power to which the open share is raised
images:
  depths: {format: depth32f}
  noisy: {format: rg32f}
  openness: {format: rg32f}
passes:
  - {name: prepass, draw: opaque, depth: {image: depths, clear: 0}}
  - {shader: horizons.frag, read: {depths: depths}, write: {result: noisy}, params: {radius: $radius}}
  - {name: average, shader: denoise.frag, read: {noisy: {image: noisy, filter: nearest}}, write: {result: noisy}, params: {strength: 1}}
  - shader: denoise.frag
    read: {noisy: {image: noisy, filter: nearest}}
    write: {result: openness}
    params: {strength: $strength}
  - publish: {fogbowOpenness: {image: openness, filter: nearest}}
