# Ambient occlusion
# Each pixel looks around itself in the depth image for surfaces that hide the sky, and `lit` dims ambient light by that.
# There is no light here but a uniform ambient one: all the shading comes from this effect.
version: 1
passes:
  - use: shadow
  - {include: occlusion, params: {radius: 0.9, strength: 1.5}}
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
