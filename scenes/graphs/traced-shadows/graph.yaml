# Ray-traced shadows
# A hook in the built-in lighting sends rays to each light, in place of a shadow map. A light's `radius` gives the penumbra.
version: 1
passes:
  - use: lit
    hooks: {visibility: rays.glsl}
    params: {rays: 16}
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
