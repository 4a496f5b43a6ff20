# A material with its own shader
# The scene gives two materials the shader marble.frag. It reads the surface as the built-in shader does, draws
# veins into it, and hands it to the built-in lighting, so shadows, the environment and the fog all still apply.
# The graph is the standard one.
version: 1
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
