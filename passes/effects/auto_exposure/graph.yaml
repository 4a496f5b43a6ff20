# Auto-exposure. One pass counts the pixels by brightness. Another takes the mean of those that are neither among the
# darkest nor the brightest, and a last pass scales the picture to bring that to a middle grey.
version: 1
params:
  grey: 0.18                    # what the mean becomes
  adaptation: 0                 # the seconds in which the exposure makes 63% of a change
buffers:
  histogram: 1024               # 256 counts
  exposure: {size: 8, persistent: true}
passes:
  - {shader: count.comp, dispatch: color, read: {source: color}, write: {Histogram: {buffer: histogram, clear: 0}}}
  - shader: measure.comp
    dispatch: 1
    read: {Histogram: histogram}
    write: {Exposure: exposure}
    params: {grey: $grey, adaptation: $adaptation}
  - {shader: expose.frag, read: {source: color, Exposure: exposure}, write: {result: color}}
