# Each frame differs from the last. One shadow map is cached, and the other follows the camera.
output: {size: [48, 32]}
camera: {position: [0, 2, 4], orbit: 40}
lights:
  - {type: spot, position: [2, 4, 1], target: [0, 0, 0], shadow: {resolution: 64}}
  - {type: directional, direction: [1, -2, -1], intensity: 0.5, shadow: {resolution: 64}}
objects:
  - {mesh: plane, position: [0, -1, 0], scale: 6}
  - {mesh: cube, spin: [0, 200, 50], material: {color: [1, 0.3, 0.1]}}
