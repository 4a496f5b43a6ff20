# A visibility buffer
# The meshes are drawn with no material, into an image of triangles and barycentrics. Each pixel is then shaded once,
# with the surface that fogbow/scene.glsl finds there.
version: 1
images:
  triangles: {format: rgba32ui}
buffers:
  draws: 16384   # four numbers for each of 1,024 instances
passes:
  - use: shadow
  - {shader: draws.comp, write: {draws: draws}, dispatch: 1024}
  - draw: {indirect: draws, count: 1024}
    vertex: triangles.vert
    shader: triangles.frag
    write: {result: triangles}
    depth: true
  - {shader: shade.frag, read: {triangles: triangles}, write: {result: color}}
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
