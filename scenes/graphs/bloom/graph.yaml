# Bloom over a mip chain
# The picture is halved again and again, and each mip is then blended over the next larger one. The sum of those
# blurs has a bright core and a long tail, like glare in a lens. No light is added: it is only spread.
version: 1
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - {include: bloom, params: {strength: 0.35}}
  - use: output
