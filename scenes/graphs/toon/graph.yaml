# A toon BRDF
# One material names a function for its response to light. The built-in passes call it for each light, with its
# shadow, so this is the standard graph. The torus and the sphere on the right keep the built-in model.
version: 1
passes: [{use: shadow}, {use: lit}, {use: skybox}, {use: fog}, {use: transparent}, {use: output}]
