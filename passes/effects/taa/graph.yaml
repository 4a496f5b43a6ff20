# Temporal anti-aliasing. The camera is jittered, and each frame is averaged with those before it, which `motion` says
# where to find. With one sample a pixel, edges and highlights become as smooth as with sixteen.
version: 1
params:
  frames: 16                    # the most that are averaged
jitter: true
warmup: 15
images:
  mean: {}
  state: {}                     # the motion in pixels, and how many frames the mean holds
passes:
  - shader: accumulate.frag
    read: {current: color, motions: motion, depths: depth, means: {image: mean, history: true}, states: {image: state, history: true}}
    write: {result: color, mean: mean, state: state}
    params: {frames: $frames}
