# Auto-exposure from a histogram
# One compute pass counts the pixels by brightness. Another takes the mean of those that are neither among the
# darkest nor the brightest, and a last pass scales the picture to bring that to a middle grey. This scene is lit
# so dimly that it is all but black without them.
version: 1
buffers:
  histogram: 1024               # 256 counts
  exposure: 4
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - shader: count.comp
    dispatch: color
    read: {source: color}
    write: {Histogram: {buffer: histogram, clear: 0}}
  - shader: measure.comp
    dispatch: 1
    read: {Histogram: histogram}
    write: {Exposure: exposure}
    params: {grey: 0.18, darkest: 0.2, brightest: 0.05}
  - shader: expose.frag
    read: {source: color, Exposure: exposure}
    write: {result: color}
  - use: output
