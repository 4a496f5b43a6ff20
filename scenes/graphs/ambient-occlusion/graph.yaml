# Screen-space ambient occlusion
# Each pixel looks around itself in the depth image for surfaces that hide the sky. Neighbours look in different
# directions, and a second drawing of the scene averages them along each surface, so edges stay multisampled.
# There is no light here but a uniform ambient one: all the shading comes from this pass.
version: 1
images:
  openness: {format: r16f}
passes:
  - use: lit
  - shader: occlusion.comp
    read: {depths: depth, normals: normal}
    write: {result: openness}
    params: {radius: 0.65}
  - shader: darken.frag
    draw: opaque
    depth: {test: equal, write: false}
    read: {openness: openness, depths: depth}
    write: {result: color}
    blend: multiply
    params: {contrast: 2.2}
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
