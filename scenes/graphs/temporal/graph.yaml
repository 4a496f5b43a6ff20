# Temporal accumulation
# The camera is jittered, and each frame is averaged with those before it, which `motion` says where to find.
# With one sample a pixel, edges and highlights become as smooth as with sixteen.
version: 1
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - include: taa
  - use: output
