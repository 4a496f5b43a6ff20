# Outlines. One pass marks where the object's `id` changes, where `depth` steps and where the `normal` turns sharply, and
# another inks those marks. It goes between `use: fog` and `use: transparent`, so that the lines lie behind glass.
version: 1
params:
  color: [0, 0, 0]
  strength: 1                   # the opacity of the ink
  width: 2                      # in pixels, rounded to an even number
images:
  edges: {format: rg16f}
passes:
  - {shader: edges.frag, read: {ids: id, depths: depth, normals: normal}, write: {result: edges}, params: {width: $width}}
  - shader: ink.frag
    vertex: cover.vert
    draw: {vertices: 3}         # unlike a full-screen pass, this keeps the picture's samples
    read: {edges: edges}
    write: {result: color}
    blend: over
    params: {ink: $color, strength: $strength}
