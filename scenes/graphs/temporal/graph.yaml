# Temporal accumulation
# The camera is jittered, and each frame is averaged with those before it, which `motion` says where to find.
# With one sample a pixel, edges and highlights become as smooth as with sixteen.
version: 1
jitter: true
warmup: 15
images:
  mean: {}                      # its alpha counts the frames
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - shader: accumulate.frag
    read: {current: color, motions: motion, past: {image: mean, history: true}}
    write: {result: color, kept: mean}
    params: {frames: 16}
  - use: output
