# Point light shadows
#
# A lamp shines every way, so it gets six maps, one for each face of a cube. The shadows cross from face to face
# without a seam.
#
#     face = the axis on which |P - light| is largest
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 6, 9], target: [0, 0.1, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 11, end: 24, color: *night}
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: point, position: [0, 1.25, 0], color: [3.4, 2, 0.9], attenuation: [1, 0, 0.16], shadow: true}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.62, 0.6, 0.56], texture: ../assets/tiles.png, uv_scale: 30}}
  - {mesh: sphere, position: [0, 1.25, 0], scale: 0.25, cast_shadow: false, material: {model: unlit, color: [8, 5, 2]}}
  - mesh: ../assets/column.glb
    material: {color: 0.7}
    spin: [0, 8, 0]
    instances:
      - {position: [0.44, 0, 1.64], rotation: [0, 15, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [1.2, 0, 1.2], rotation: [0, 45, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [1.64, 0, 0.44], rotation: [0, 75, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [1.64, 0, -0.44], rotation: [0, 105, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [1.2, 0, -1.2], rotation: [0, 135, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [0.44, 0, -1.64], rotation: [0, 165, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [-0.44, 0, -1.64], rotation: [0, 195, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [-1.2, 0, -1.2], rotation: [0, 225, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [-1.64, 0, -0.44], rotation: [0, 255, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [-1.64, 0, 0.44], rotation: [0, 285, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [-1.2, 0, 1.2], rotation: [0, 315, 0], scale: [0.4, 0.28, 0.4]}
      - {position: [-0.44, 0, 1.64], rotation: [0, 345, 0], scale: [0.4, 0.28, 0.4]}
