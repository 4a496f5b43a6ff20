# Volumetric fog with light shafts
# A compute pass walks along the view rays, gathers the light that the air scatters where no shadow falls, and
# keeps the running total in a 3D image. Walls and glass look their own distance up in that.
version: 1
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - {include: volumetric_fog, params: {density: 0.045, distance: 22}}
  - use: transparent
  - use: output
