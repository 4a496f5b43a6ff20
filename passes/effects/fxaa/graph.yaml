# Fast approximate anti-aliasing. It finds the stairs in the picture, and blends across each by how far along it a pixel is.
version: 1
params:
  threshold: 0.125              # the least contrast of an edge, as a share of its brighter side
  subpixel: 0.5                 # how much lone pixels are softened
passes:
  - {shader: fxaa.frag, read: {source: color}, write: {result: color}, params: {threshold: $threshold, subpixel: $subpixel}}
