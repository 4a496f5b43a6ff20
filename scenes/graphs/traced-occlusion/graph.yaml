# Ray-traced ambient occlusion
# A hook in the built-in lighting dims the ambient and environment light by the share of cosine-weighted rays that hit something.
version: 1
passes:
  - use: shadow
  - use: lit
    hooks: {occlusion: rays.glsl}
    params: {rays: 32, reach: 4}
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
