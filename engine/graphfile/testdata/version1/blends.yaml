version: 1
passes:
  - {shader: flat.frag, write: {result: {image: color, clear: [1, 2, 4]}}, blend: over, params: {value: [0.5, 0, 0, 0.5]}} # 1, 1, 2
  - {shader: flat.frag, write: {result: color}, blend: multiply, params: {value: [2, 3, 4, 0]}}                            # 2, 3, 8
  - {shader: flat.frag, write: {result: color}, blend: min, params: {value: [9, 9, 6, 1]}}                                 # 2, 3, 6
  - shader: flat.frag                                                                                                      # 1, 3, 5
    write: {result: color}
    blend: {src: one, dst: one, op: reverse_subtract, alpha: {src: zero, dst: one}}
    params: {value: ["#f0f", 1]}
  - {shader: scale.frag, read: {source: color}, write: {result: color}, blend: add, params: {gain: 1, zoom: 1}}            # 2, 6, 10
