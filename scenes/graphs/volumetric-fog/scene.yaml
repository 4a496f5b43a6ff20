version: 1
output: {samples: 4, tonemap: aces}
camera: {position: [4.4, 1.8, 8], target: [-1.1, 2.3, -0.5], fov: 42}
lighting: {ambient: [0.05, 0.07, 0.12]}
lights:
  - {type: spot, position: [-24, 19, -3], target: [-4, 3.6, -1], cutoff: 16, color: [1, 0.78, 0.5], intensity: 9, shadow: {radius: 0.15, resolution: 4096}}
  - {type: point, position: [1, 0.9, -1], color: [1, 0.7, 0.45], intensity: 0.3, attenuation: [1, 0, 0.12], specular: 0}
materials:
  stone: {color: [0.36, 0.33, 0.3]}
objects:
  - {mesh: plane, scale: 30, material: {color: [0.1, 0.085, 0.07]}}
  - {name: sky, mesh: cube, position: [-6, 6, -3], scale: [0.1, 16, 40], cast_shadow: false, material: {model: unlit, color: [2.2, 2.1, 2]}}
  - name: hall
    mesh: cube
    material: stone
    instances:
      - {position: [2, 3.5, -9], scale: [14, 7, 0.4]}
      - {position: [8, 3.5, 0], scale: [0.4, 7, 24]}
      - {position: [1.9, 7, 0], scale: [12.2, 0.4, 24]}
      # The wall with the windows: sill, lintel, piers and bars.
      - {position: [-4, 1.1, 0], scale: [0.4, 2.2, 24]}
      - {position: [-4, 6.3, 0], scale: [0.4, 1.4, 24]}
      - {position: [-4, 3.5, -8.2], scale: [0.6, 7, 3.6]}
      - {position: [-4, 3.5, -3.9], scale: [0.6, 7, 2]}
      - {position: [-4, 3.5, -0.4], scale: [0.6, 7, 2]}
      - {position: [-4, 3.5, 7.1], scale: [0.6, 7, 10]}
      - {position: [-4, 4.4, 0], scale: [0.14, 0.16, 24]}
      - {position: [-4, 3.5, -5.65], scale: [0.12, 7, 0.14]}
      - {position: [-4, 3.5, -2.15], scale: [0.12, 7, 0.14]}
      - {position: [-4, 3.5, 1.35], scale: [0.12, 7, 0.14]}
  - {mesh: cylinder, position: [-0.4, 0.3, 2], scale: [1, 0.6, 1], material: stone}
  - name: glass
    mesh: sphere
    position: [-0.4, 1.2, 2]
    scale: 1.2
    material: {color: [0.05, 0.3, 0.4], specular: 1, shininess: 300, opacity: 0.45, two_sided: true}
