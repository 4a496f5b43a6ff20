# The keys of clean pictures and product pictures.
version: 1
lights: [{type: directional, shadow: {filter: true}}]
