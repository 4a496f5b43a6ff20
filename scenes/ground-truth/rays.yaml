# One ray for each pixel, to count how many a device traces in a second.
version: 1
passes:
  - {shader: rays.comp, write: {result: color}}
  - use: output
