# yaml-language-server: $schema=scene.schema.json
#
#   fogbow render scene.yaml --graph graph.yaml -o first.png
#   fogbow view scene.yaml --graph graph.yaml      # shows each change as you save it
version: 1
output: {size: [1280, 720], samples: 4, tonemap: neutral}
background: "#aebfd4"
camera: {position: [0.6, 2.1, 6], target: [0, 0.7, 0], fov: 35}
fog: {mode: exp2, density: 0.035, color: "#aebfd4"}

lighting: {ambient: [0.2, 0.24, 0.32]}
lights:
  - type: directional
    direction: [0.7, -0.9, -0.55]
    color: [1, 0.9, 0.75]
    shadow: {resolution: 1024}  # add `radius: 2`, the sun's size in degrees, for a soft edge

materials:
  floor: {color: "#c9c4bb"}
  coral: {color: "#f0603c", specular: 0.5, shininess: 120}
  teal: {color: "#159a9c", specular: 0.6, shininess: 60}
  glass: {color: "#ffd25e", specular: 1, shininess: 200, opacity: 0.55, two_sided: true}

objects:
  - {name: floor, mesh: plane, material: floor, scale: 150, cast_shadow: false}
  - {name: ball, mesh: sphere, material: coral, position: [-1.8, 0.7, 0], scale: 1.4}
  - {name: ring, mesh: torus, material: teal, position: [0, 1, -0.6], rotation: [90, 0, 0], scale: 2, spin: [0, 30, 0]}
  - {name: block, mesh: cube, material: glass, position: [1.7, 0.505, 0.5], rotation: [0, 30, 0]}
  # - {mesh: model.glb, position: [0, 0, 2]}
