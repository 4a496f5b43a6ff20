# Screen-space reflections
# From each smooth pixel the mirrored ray is followed through the depth image, and takes the colour of what it
# meets. A second drawing of the scene adds that by each material's Fresnel term. What is off screen cannot be
# mirrored, so reflections fade toward the picture's edge.
version: 1
images:
  mirrored: {}
passes:
  - use: shadow
  - use: lit
  - shader: trace.frag
    read: {colors: color, depths: depth, normals: normal}
    write: {result: mirrored}
    params: {reach: 7, thickness: 0.15}
  - shader: reflect.frag
    draw: opaque
    depth: {test: equal, write: false}
    read: {mirrored: mirrored}
    write: {result: color}
    blend: add
    params: {strength: 1}
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
