# Deferred shading
# In place of `lit`, one pass draws the surfaces' materials into three images, and another lights each pixel once,
# with the built-in lights and shadows. For `pbr` materials and one sample a pixel, the picture is that of `lit`.
version: 1
images:
  base: {}                      # the base colour, and how metallic it is
  facing: {}                    # the normal, and the roughness
  glow: {}                      # the emission, and the occlusion
passes:
  - use: shadow
  - shader: surfaces.frag
    draw: opaque
    write: {base: base, facing: facing, glow: glow}
  - shader: light.frag
    read: {depths: depth, bases: base, facings: facing, glows: glow}
    write: {result: color}
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
