# Bloom over a mip chain
# The picture is halved again and again, and each mip is then blended over the next larger one. The sum of those
# blurs has a bright core and a long tail, like glare in a lens. No light is added: it is only spread.
version: 1
images:
  glow: {scale: 0.5, mips: 7}
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - name: halve
    shader: shrink.frag
    read: {source: color}
    write: {result: glow}
  - shader: shrink.frag
    repeat: down                # mip 1 from mip 0, 2 from 1, and so on
    read: {source: glow}
    write: {result: glow}
  - shader: grow.frag
    repeat: up
    read: {source: glow}
    write: {result: glow}
    blend: over
    params: {share: 0.65}       # how far the glow reaches
  - name: bloom
    shader: grow.frag
    read: {source: {image: glow, mip: 0}}
    write: {result: color}
    blend: over
    params: {share: 0.35}       # how much of the light is spread
  - use: output
