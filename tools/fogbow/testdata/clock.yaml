# Writes the time, the frame's number, and the time of two frames before plus `offset`.
warmup: 2
images:
  times: {format: rgba32f}
passes:
  - name: clock
    shader: clock.frag
    read: {before: {image: times, history: true, filter: nearest}}
    write: {result: color, times: times}
    params: {offset: 0}
  - use: output
