# The keys of clean pictures and product pictures.
version: 1
lights: [{type: directional, shadow: {filter: true, distance: 40, cascades: 2}}]
environment: {studio: true, occlusion: false}
ground: {opacity: 0.8, height: -0.5}
camera: {azimuth: 20, elevation: 10, margin: 0.1, object: box}
materials: {floor: {shadow_catcher: true}}
objects: [{name: box, mesh: cube}]
