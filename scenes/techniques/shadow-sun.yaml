# Directional shadows in cascades
#
# The sun covers the whole view, so its map is split by distance: fine near the eye, coarse far off. Each cascade
# moves in whole texels, and edges hold still as the camera walks.
#
#     map = the finest cascade that holds P
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera:
  fov: 48
  path:
    - {time: 0, position: [0.9, 1.9, 4], target: [-0.6, 1.5, -8]}
    - {time: 10, position: [0, 1.7, -12], target: [0, 1.7, -24]}
background: &haze [0.42, 0.52, 0.64]
fog: {mode: exp2, density: 0.02, color: *haze}
lighting: {ambient: [0.16, 0.23, 0.36]}
lights:
  - {type: directional, direction: [1, -0.62, -0.35], color: [1.9, 1.4, 0.85], shadow: true}
materials:
  stone: {color: 0.75, texture: ../assets/stone.jpg, normal_map: ../assets/stone-normal.jpg}
objects:
  - {mesh: plane, scale: 300, material: {color: [0.62, 0.6, 0.56], texture: ../assets/tiles.png, uv_scale: 150}}
  - name: aisle
    material: stone
    children:
      - &arcade
        position: [-2.4, 0, 0]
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
              - {position: [20.8, 0, 0]}
              - {position: [23.4, 0, 0]}
              - {position: [26, 0, 0]}
              - {position: [28.6, 0, 0]}
              - {position: [31.2, 0, 0]}
              - {position: [33.8, 0, 0]}
              - {position: [36.4, 0, 0]}
              - {position: [39, 0, 0]}
              - {position: [41.6, 0, 0]}
              - {position: [44.2, 0, 0]}
          - {mesh: ../assets/arch.glb, instances: *bays}
          - {mesh: ../assets/column.glb, position: [46.8, 0, 0]}
      - {<<: *arcade, position: [2.4, 0, 0]}
