# Bloom. The picture is halved again and again, and each mip is then blended over the next larger one. The sum of
# those blurs has a bright core and a long tail, like glare in a lens. No light is added: it is only spread.
version: 1
params:
  strength: 0.08                # the share of the light that is spread
  spread: 0.65                  # the share of each blur that goes on to the next wider one
images:
  glow: {scale: 0.5, mips: 7}
passes:
  - {name: halve, shader: shrink.frag, read: {source: color}, write: {result: glow}}
  - {shader: shrink.frag, repeat: down, read: {source: glow}, write: {result: glow}}
  - {shader: grow.frag, repeat: up, read: {source: glow}, write: {result: glow}, blend: over, params: {spread: $spread}}
  - shader: bloom.frag
    read: {source: color, glow: {image: glow, mip: 0}}
    write: {result: color}
    params: {strength: $strength}
