# The keys of a material's own code.
materials:
  own:
    brdf: shaders/toon.frag
    vertex: shaders/toon.frag
    vertex_reach: 0.5
    params: {gain: 2, tint: "#ff8000"}
    textures: {noise: a.png, heights: {file: b.png, data: true}}
