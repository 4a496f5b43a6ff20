# Volumetric fog with light shafts
# A compute pass walks along the view rays, gathers the light that the air scatters where no shadow falls, and
# keeps the running total in a 3D image. One surface shader looks its own distance up in that, for walls and
# glass alike, so it takes the place of `lit`, `fog` and `transparent`.
version: 1
images:
  air: {size: [320, 180, 96]}
passes:
  - use: shadow
  - shader: scatter.comp
    write: {air: air}
    dispatch: [320, 180]        # a thread for each column
    params: {density: 0.045, forward: 0.35}
  - name: walls
    shader: fogged.frag
    draw: opaque
    read: {air: air}
    write: {outColor: color}
  - name: glass
    shader: fogged.frag
    draw: transparent
    read: {air: air}
    write: {outColor: color}
  - use: output
