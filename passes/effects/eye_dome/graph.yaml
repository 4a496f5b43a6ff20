# Eye-dome lighting, which shows the shape of a point cloud that has no normals. It darkens what lies behind its neighbours.
version: 1
params:
  strength: 1                   # how dark slopes and edges get
  radius: 1.5                   # the distance to the neighbours, in pixels
passes:
  - {shader: dome.frag, read: {source: color, depths: depth}, write: {result: color}, params: {strength: $strength, radius: $radius}}
