images: {drawn: {}}
passes:
  - use: shadow
  - {vertex: probe.vert, shader: probe.frag, draw: opaque, write: {result: drawn}}
  - {shader: probe.comp, dispatch: 1, read: {depths: depth, drawn: drawn}, write: {result: {image: color, clear: 0}}}
