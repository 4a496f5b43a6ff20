# An image and a buffer with known contents, which the picture does not need.
images: {mine: {format: rgba32f}}
buffers: {hits: 8}
passes:
  - use: lit
  - {clear: mine, value: [1e6, -2, 0.125, 7]}
  - {name: fill, clear: hits, value: 42}
  - use: output
