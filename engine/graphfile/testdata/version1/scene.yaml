# The scene's red wall is moved to the left half, and its glass is drawn by its own material.
version: 1
images:
  drawn: {samples: scene}
passes:
  - {vertex: shift.vert, draw: opaque, cull: none, write: {outColor: {image: drawn, clear: [0, 0, 0]}}, params: {shift: [-0.5, 0, 0]}}
  - {draw: transparent, write: {outColor: drawn}}
  - {copy: drawn, to: color}
