# Slice 2 of a volume, face 3 (-Y) of a cube, and layer 1 of an array.
version: 1
images:
  volume: {size: [2, 2, 4]}
  cube: {size: 2, cube: true}
  layers: {layers: 2}
passes:
  - {shader: grid.comp, write: {volume: volume}, cached: true}
  - {shader: count.frag, repeat: layers, write: {result: cube}, cached: true}
  - {clear: layers, value: 5}
  - {clear: {image: layers, layer: 0}, value: 9}
  - {shader: shapes.frag, read: {volume: volume, cube: cube, layers: layers}, write: {result: color}}
