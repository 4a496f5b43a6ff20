# Screen-space reflections. The scene is drawn again, and from each smooth pixel the mirrored ray is followed through the
# depth image. What it meets takes the place of the environment. It goes between `use: fog` and `use: transparent`.
version: 1
params:
  strength: 1
  distance: 0                   # how far a ray goes; 0: twice the view's height at each surface
  thickness: 0.02               # of what the depth image shows, as a share of that distance
images:
  picture: {mips: 6}
passes:
  - {copy: color, to: picture}
  - {mipmap: picture}
  - shader: reflect.frag
    draw: opaque
    depth: {test: equal, write: false}
    read: {picture: picture, depths: depth}
    write: {result: color}
    blend: add
    params: {strength: $strength, reach: $distance, thickness: $thickness}
