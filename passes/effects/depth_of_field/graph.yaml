# Depth of field, by a thin lens. Each pixel gathers the blur circles that cover it, and what is near spreads over what is sharp.
version: 1
params:
  focus: 0                      # the view depth that is sharp; 0: that of the nearer surfaces around the picture's centre
  blur: 0.01                    # the radius of a distant point's circle, as a share of the picture's height
images:
  plane: {size: 1, format: r32f}
  circles: {format: r16f}
  tiles: {scale: 0.0625, format: r16f}
  near: {scale: 0.0625, format: r16f}
passes:
  - {shader: focus.frag, read: {depths: depth}, write: {result: plane}, params: {focus: $focus}}
  - {shader: circles.frag, read: {depths: depth, plane: {image: plane, filter: nearest}}, write: {result: circles}, params: {blur: $blur}}
  - {shader: tiles.frag, read: {circles: circles}, write: {result: tiles}}
  - {shader: spread.frag, read: {tiles: tiles}, write: {result: near}, params: {blur: $blur}}
  - {shader: gather.frag, read: {source: color, circles: circles, near: near}, write: {result: color}}
