# The standard graph. Save it, change it, and render with --graph FILE.
# Passes may be reordered, left out or replaced, and a read sees the latest write above it.
version: 1

# `color` and `depth` exist already. Declare others like this:
# images:
#   edges: {format: r16f, scale: 0.5}

passes:
  - use: shadow       # draws a depth map for each light with a shadow, again only when something in it moves
  - use: lit          # clears `color` and `depth`, and draws the opaque surfaces;
                      # also writes `normal`, `material`, `motion` and `id`, if a later pass reads them
  - use: skybox       # draws the environment wherever `depth` is still 0
  - use: fog          # blends the scene's fog over `color`, by `depth`
  - use: transparent  # blends glass and the like over `color`, each surface fogged at its own distance

  # A pass of your own goes here, while `color` is still linear light:
  # - shader: tint.frag
  #   read: {source: color}     # the shader's variable: an image
  #   write: {result: color}
  #   params: {amount: 0.5}     # its push constants

  - use: output       # exposes, tone-maps and encodes
