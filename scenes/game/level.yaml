version: 1
output: {samples: 4, tonemap: neutral}
background: &sky "#a9cdea"
fog: {mode: linear, start: 14, end: 40, color: *sky}
lighting: {ambient: 0.35}
lights: [{type: directional, direction: [-0.5, -1, -0.6], intensity: 0.8, shadow: true}]
anchors:
  - &ring {tags: [ring], mesh: torus, scale: 0.7, rotation: [90, 0, 0], spin: [0, 120, 0], material: {color: "#ffc030", specular: 1, shininess: 40}}
  - &rock {mesh: cube, material: {color: "#8d8f98"}}
objects:
  - {mesh: plane, scale: 120, material: {color: "#5f9a52"}}
  - {<<: *ring, position: [0, 0.6, -4]}
  - {<<: *ring, position: [4, 0.6, -1]}
  - {<<: *ring, position: [-5, 0.6, -3]}
  - {<<: *ring, position: [6, 0.6, -9]}
  - {<<: *rock, position: [-2.5, 0.4, -7], rotation: [0, 25, 0], scale: 1.6}
  - {<<: *rock, position: [3, 0.2, -5], rotation: [0, -30, 0], scale: 1.1}
  - name: robot
    material: {color: "#e2593b", specular: 0.4}
    children:
      - {mesh: cube, position: [0, 0.95, 0], scale: [0.5, 0.6, 0.3]}
      - {mesh: sphere, position: [0, 1.47, 0], scale: 0.4, material: {color: "#f2e6d0"}}
      - {name: left leg, position: [0.14, 0.65, 0], children: &limb [{mesh: cube, position: [0, -0.32, 0], scale: [0.16, 0.64, 0.16]}]}
      - {name: right leg, position: [-0.14, 0.65, 0], children: *limb}
      - {name: left arm, position: [0.35, 1.22, 0], children: *limb}
      - {name: right arm, position: [-0.35, 1.22, 0], children: *limb}
