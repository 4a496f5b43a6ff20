# A flight over foggy terrain
#
# A heightmap of 400,000 triangles under a low sun, with a camera that follows a valley. Play it, or render any
# moment with `--time`.
#
#     camera = a smooth curve through the keyframes,  f = e^(-(density z)^2)
version: 1
output: {size: [960, 540], samples: 4, tonemap: aces}
camera:
  fov: 45
  path:
    - {time: 0, position: [11.33, 21, 80], target: [5.94, 17, 45]}
    - {time: 4, position: [12.27, 18, 56], target: [-2.85, 14, 21]}
    - {time: 8, position: [-0.88, 15, 32], target: [-8.36, 11, -3]}
    - {time: 12, position: [-13.02, 15, 8], target: [-4.28, 11, -27]}
    - {time: 16, position: [-10.21, 17, -16], target: [4.72, 13, -51]}
environment: {panorama: ../assets/sky.hdr, rotation: -8}
fog: {mode: exp2, density: 0.012, color: [0.105, 0.145, 0.18], distance: radial}
lighting: {ambient: [0.12, 0.19, 0.28]}
lights:
  - {type: directional, direction: [0.52, -0.2, 0.84], color: [5, 2.2, 0.7], shadow: {radius: 0.5, resolution: 4096}}
objects:
  - {mesh: {heightmap: ../assets/terrain.png}, position: [0, 13, 0], scale: [200, 26, 200],
     material: {color: 1, texture: ../assets/terrain.jpg, normal_map: ../assets/stone-normal.jpg}}
  - {name: river, mesh: plane, position: [0, 1.9, 0], scale: 12000, cast_shadow: false,
     material: {color: [0.01, 0.05, 0.07], reflect: 0.6, normal_map: ../assets/ripple-normal.png, normal_scale: 0.4, uv_scale: 1500}}
