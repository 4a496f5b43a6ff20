# Compute particles, drawn indirectly
# A compute pass works out where every spark is at this time, packs those that still glow into a buffer, and writes
# their number into the arguments of a draw. The host never learns how many there are.
version: 1
buffers:
  sparks: 262144                # 8192 of 32 bytes
  arguments: 16
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - shader: simulate.comp
    dispatch: 128               # one workgroup
    write: {Sparks: sparks, Arguments: arguments}
    params: {source: [0, 0.62, 0], speed: 6.4, count: 5000}
  - vertex: spark.vert
    shader: spark.frag
    draw: {indirect: arguments, topology: triangle_strip}
    depth: {write: false}
    read: {Sparks: sparks}
    write: {result: color}
    blend: add
  - use: output
