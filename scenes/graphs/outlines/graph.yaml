# Outlines
# One pass marks where the object's `id` changes, where `depth` steps and where the `normal` turns sharply.
# A second pass smooths those marks into lines and inks them over the picture.
version: 1
passes:
  - use: shadow
  - use: lit
  - use: skybox
  - use: fog
  - {include: outlines, params: {color: "#27213a"}}
  - use: transparent
  - use: output
