# A security camera
# A second view draws the room from a corner of the ceiling, and the monitor is drawn again with that picture, made
# grey-green and lined. A screen with no such effect needs no graph: see `texture: {camera}` in a scene file.
version: 1
images:
  feed: {size: [480, 270], mips: all}
passes:
  - view: {position: [3.4, 3.1, 1.8], target: [0.6, 0.5, -0.6], fov: 50}
    to: feed
    passes: [{use: shadow}, {use: lit}, {use: skybox}, {use: fog}, {use: transparent}]
  - mipmap: feed
  - use: shadow
  - use: lit
  - shader: monitor.frag
    draw: opaque
    objects: monitor
    depth: {test: equal, write: false}
    read: {feed: feed}
    write: {outColor: color}
    params: {wear: 1}
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
