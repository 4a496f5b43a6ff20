# Outlines
# A compute pass marks where the object's `id` changes, where `depth` steps and where the `normal` turns sharply.
# A second pass smooths those marks into lines and inks them over the picture.
version: 1
images:
  edges: {format: r16f}
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - shader: edges.comp
    read: {ids: id, depths: depth, normals: normal}
    write: {result: edges}
  - shader: outline.frag
    read: {edges: edges}
    write: {result: color}
    blend: over
    params: {ink: "#27213a", strength: 1}
  - use: output
