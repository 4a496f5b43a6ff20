# Temporal anti-aliasing. The camera is jittered, and each frame is averaged with those before it, which `motion` says
# where to find. With one sample a pixel, edges and highlights become as smooth as with sixteen.
version: 1
params:
  frames: 16                    # the most that are averaged
jitter: true
warmup: 15
images:
  mean: {}
  count: {format: r16f}         # of the frames in the mean
passes:
  - shader: accumulate.frag
    read: {current: color, motions: motion, means: {image: mean, history: true}, counts: {image: count, history: true}}
    write: {result: color, mean: mean, count: count}
    params: {frames: $frames}
