version: 1
output: {samples: 1, tonemap: neutral}
camera: {position: [0, 3.1, 8.4], target: [0, 1.25, 0], fov: 27}
lighting: {ambient: 0}
environment: {studio: true, intensity: 0.55}
fog: {mode: linear, start: 10, end: 20, color: "#33485c", sky: 1}
lights:
  - {type: directional, direction: [0.9, -0.75, -0.15], color: [1, 0.92, 0.8], intensity: 1.2, shadow: true}
materials:
  brass: {model: pbr, color: "#f0c070", metallic: 1, roughness: 0.4}
objects:
  - {mesh: plane, scale: 60, material: {model: pbr, color: "#4d6a86", roughness: 0.9}}
  - mesh: cylinder
    material: {model: pbr, color: "#f2ece0"}
    instances: [{position: [0, 0.09, 0], scale: [2.5, 0.18, 2.5]}, {position: [0, 2.45, 0], scale: [2.4, 0.08, 2.4]}]
  - {mesh: sphere, position: [-2.2, 0.5, 0.4], material: {model: pbr, color: "#d9482b", roughness: 0.25}}
  - {mesh: cube, position: [2.3, 0.4, 0.5], rotation: [0, 30, 0], scale: 0.8, material: {model: pbr, color: "#f2ece0"}}
  - name: rods # straight, and yet they make a hyperboloid
    mesh: {shape: cylinder, segments: 12}
    material: brass
    spin: [0, 4, 0]
    instances:
      - {position: [0.700, 1.3, 0.000], rotation: [38, 0, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.676, 1.3, -0.181], rotation: [38, 15, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.606, 1.3, -0.350], rotation: [38, 30, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.495, 1.3, -0.495], rotation: [38, 45, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.350, 1.3, -0.606], rotation: [38, 60, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.181, 1.3, -0.676], rotation: [38, 75, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.000, 1.3, -0.700], rotation: [38, 90, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.181, 1.3, -0.676], rotation: [38, 105, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.350, 1.3, -0.606], rotation: [38, 120, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.495, 1.3, -0.495], rotation: [38, 135, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.606, 1.3, -0.350], rotation: [38, 150, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.676, 1.3, -0.181], rotation: [38, 165, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.700, 1.3, 0.000], rotation: [38, 180, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.676, 1.3, 0.181], rotation: [38, 195, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.606, 1.3, 0.350], rotation: [38, 210, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.495, 1.3, 0.495], rotation: [38, 225, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.350, 1.3, 0.606], rotation: [38, 240, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [-0.181, 1.3, 0.676], rotation: [38, 255, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.000, 1.3, 0.700], rotation: [38, 270, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.181, 1.3, 0.676], rotation: [38, 285, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.350, 1.3, 0.606], rotation: [38, 300, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.495, 1.3, 0.495], rotation: [38, 315, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.606, 1.3, 0.350], rotation: [38, 330, 0], scale: [0.04, 2.9, 0.04]}
      - {position: [0.676, 1.3, 0.181], rotation: [38, 345, 0], scale: [0.04, 2.9, 0.04]}
