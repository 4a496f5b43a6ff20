# Auto-exposure from a histogram
# One compute pass counts the pixels by brightness. Another takes the mean of those that are neither among the
# darkest nor the brightest, and a last pass scales the picture to bring that to a middle grey. This scene is lit
# so dimly that it is all but black without them.
version: 1
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - include: auto_exposure
  - use: output
