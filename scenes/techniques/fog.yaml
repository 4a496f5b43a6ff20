# Three kinds of fog
#
# Linear fog ends at a set distance. Exponential fog is what even mist does. Its square keeps the foreground clear
# and then closes in. f is the share of the surface that survives.
#
#     colour = f * surface + (1 - f) * fog
#     linear: f = (end - z) / (end - start)
#     exp:    f = e^(-density z)
#     exp2:   f = e^(-(density z)^2)
#
# Compare: --sweep fog.mode=linear,exp,exp2
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0.7, 1.7, 4.5], target: [-0.3, 2.2, -8], fov: 48}
fog: {mode: exp2, density: 0.075, start: 6, end: 40, color: [0.42, 0.52, 0.6], sky: 1}
lighting: {ambient: [0.08, 0.11, 0.16]}
lights:
  - {type: directional, direction: [1, -0.6, -0.2], color: [1.5, 0.95, 0.5], shadow: true}
materials:
  stone: {color: 0.75, texture: ../assets/stone.jpg, normal_map: ../assets/stone-normal.jpg}
objects:
  - {mesh: plane, scale: 200, material: {color: [0.26, 0.27, 0.29], texture: ../assets/tiles.png, uv_scale: 100}}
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
              - {position: [20.8, 0, 0]}
              - {position: [23.4, 0, 0]}
              - {position: [26, 0, 0]}
              - {position: [28.6, 0, 0]}
              - {position: [31.2, 0, 0]}
              - {position: [33.8, 0, 0]}
          - {mesh: ../assets/arch.glb, instances: *bays}
          - {mesh: ../assets/column.glb, position: [36.4, 0, 0]}
      - {<<: *arcade, position: [2, 0, 0]}
