# Threads are counted: 8 x 8 over an image, 2 x 2 x 2 by indirect arguments, and 5 in each of three frames.
version: 1
warmup: 2
buffers:
  total: {size: 16, persistent: true}
  tally: {per_pixel: 4}
  arguments: 16
passes:
  - {shader: tally.comp, dispatch: 5, write: {tally: total}, params: {at: 2}, keep: true}
  - {copy: total, to: tally}
  - {shader: tally.comp, dispatch: color, write: {Tally: tally}, params: {at: 0}}
  - {clear: arguments, value: 2}
  - {shader: tally.comp, dispatch: {indirect: arguments, offset: 4}, write: {tally: {buffer: tally}}, params: {at: 1}}
  - {shader: tally.frag, read: {Tally: tally}, write: {result: color}}
