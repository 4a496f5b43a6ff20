# Only the four left columns are doubled.
version: 1
passes:
  - {clear: color, value: [1, 0, 0]}
  - {shader: double.comp, dispatch: [4, 8], write: {picture: color}}
