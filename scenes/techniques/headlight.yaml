# A headlight
#
# A light in camera space goes where the camera goes, like a torch in the hand. Play the scene to walk down the
# aisle.
#
#     position in the world = inverse(view) * position
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera:
  fov: 50
  path:
    - {time: 0, position: [0.6, 1.6, 3], target: [-1.6, 1.7, -5]}
    - {time: 6, position: [-0.4, 1.6, -7], target: [1.5, 2, -15]}
background: &night [0.012, 0.02, 0.034]
fog: {mode: linear, start: 4, end: 26, color: *night}
lighting: {ambient: [0.04, 0.065, 0.11]}
lights:
  - {type: spot, space: camera, position: [0.45, -0.3, 0], direction: [-0.05, 0, -1], cutoff: 25, inner: 12,
     color: [2.6, 2, 1.3], attenuation: [1, 0, 0.025], shadow: true}
materials:
  stone: {color: 0.75, texture: ../assets/stone.jpg, normal_map: ../assets/stone-normal.jpg}
objects:
  - {mesh: plane, scale: 60, material: {color: [0.62, 0.6, 0.56], texture: ../assets/tiles.png, uv_scale: 30}}
  - name: aisle
    material: stone
    children:
      - &arcade
        position: [-2, 0, 0]
        rotation: [0, 90, 0]
        children:
          - mesh: ../assets/column.glb
            instances: &bays
              - {position: [0, 0, 0]}
              - {position: [2.6, 0, 0]}
              - {position: [5.2, 0, 0]}
              - {position: [7.8, 0, 0]}
              - {position: [10.4, 0, 0]}
              - {position: [13, 0, 0]}
              - {position: [15.6, 0, 0]}
              - {position: [18.2, 0, 0]}
          - {mesh: ../assets/arch.glb, instances: *bays}
          - {mesh: ../assets/column.glb, position: [20.8, 0, 0]}
      - {<<: *arcade, position: [2, 0, 0]}
