# yaml-language-server: $schema=graph.schema.json
#
# The standard graph, with one pass more. A read sees the latest write above it.
version: 1
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - name: vignette
    shader: vignette.frag
    read: {source: color}     # the shader's variable: an image
    write: {result: color}
    params: {strength: 0.6}   # try --set passes.vignette.params.strength=1
  - use: output               # exposure, tone map and encoding
