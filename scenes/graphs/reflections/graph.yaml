# Screen-space reflections
# From each smooth pixel the mirrored ray is followed through the depth image, and takes the colour of what it
# meets. A second drawing of the scene adds that by each material's Fresnel term. What is off screen cannot be
# mirrored, so reflections fade toward the picture's edge.
version: 1
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - include: reflections
  - use: transparent
  - use: output
