# The same picture as slices of a volume and as layers, and a grey one as a cube's faces.
version: 1
images:
  volume: {file: [pair.png, pair.png, pair.png], size: [2, 1, 3], format: rgba8}
  cube: {file: [dot.png, dot.png, dot.png, dot.png, dot.png, dot.png], cube: true}
  layers: {file: [pair.png, pair.png], format: rgba8, mips: all}
passes:
  - {shader: shapes.frag, read: {volume: volume, cube: cube, layers: {image: layers, mip: 1}}, write: {result: color}}
