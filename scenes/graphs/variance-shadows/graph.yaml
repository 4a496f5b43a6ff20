# Variance shadows
# The casters' depth is drawn from the sun, and its mean and mean square are blurred. A hook in the built-in lighting
# turns those into a soft shadow with one look-up.
version: 1
images:
  sunDepth: {size: 1024, format: depth32f}
  moments: {size: 1024, format: rg32f}
buffers:
  sun: 64   # a matrix
passes:
  - view: {light: sun}
    to: sunDepth
    passes:
      - {draw: casters, cull: none}
      - {shader: matrix.comp, write: {Sun: sun}, dispatch: 1}
  - {shader: moments.frag, read: {depths: {image: sunDepth, filter: nearest}}, write: {result: moments}}
  - {shader: blur.frag, repeat: 2, read: {source: moments}, write: {result: moments}, params: {radius: 6}}
  - use: lit
    hooks: {visibility: variance.glsl}
    read: {moments: moments, Sun: sun}
    params: {bleed: 0.3}
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
