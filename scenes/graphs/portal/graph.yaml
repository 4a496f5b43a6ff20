# A portal
# The doorway's visible pixels are marked in the stencil. A second view, moved to another place and clipped at the
# doorway's plane, is then drawn only where the mark is, so that things before the door hide it, sample by sample.
version: 1
images:
  beyond: {}
passes:
  - view: {offset: [200, 0, 0], clip: [0, 0, -1, 0]}
    to: beyond
    passes: [{use: shadow}, {use: lit}, {use: skybox}, {use: fog}, {use: transparent}]
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - name: mark
    draw: opaque
    objects: doorway
    depth: {test: equal, write: false}
    stencil: {value: 1, pass: replace}
  - shader: beyond.frag
    draw: {vertices: 3}         # unlike a full-screen pass, a draw keeps every sample
    vertex: cover.vert
    stencil: {test: equal, value: 1}
    read: {beyond: beyond}
    write: {result: color}
  - use: transparent
  - use: output
