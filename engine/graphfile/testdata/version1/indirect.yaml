# The arguments are 4 vertices and 2 instances.
version: 1
buffers:
  arguments: 16
passes:
  - {shader: tally.comp, dispatch: 4, write: {tally: {buffer: arguments, clear: 0}}, params: {at: 0}}
  - {shader: tally.comp, dispatch: 2, write: {tally: arguments}, params: {at: 1}}
  - vertex: left.vert
    shader: flat.frag
    draw: {indirect: arguments, count: 1, topology: triangle_strip}
    write: {result: {image: color, clear: [0, 0, 0], blend: add}}
    params: {value: [1, 0, 0, 0], z: 0}
