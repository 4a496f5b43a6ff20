# The picture is two pixels wide: sRGB 255 and 51 in red, which as data are 1 and 0.2.
version: 1
images:
  pair: {file: pair.png, format: rgba8}
passes:
  - {shader: scale.frag, read: {source: {image: pair, filter: nearest, wrap: [mirror, clamp]}}, write: {result: color}, params: {gain: 5, zoom: 2}}
