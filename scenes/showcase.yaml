# The drowned observatory
#
# A brass armillary sphere at dawn, through all five passes: the sun's soft shadows, PBR stone and metal under an
# HDR sky, the skybox, fog, and sorted glass. The water is a mirror, so a second view draws the ruin
# from under it.
#
#     shadow depth -> lit -> skybox -> fog -> transparent -> output
version: 1
output: {size: [1280, 720], samples: 4, tonemap: aces, exposure: 0.85}

camera:
  fov: 38
  target: [-2, 2.05, 0]
  position: [4, 1.85, 11.8]
  path:
    - {time: 0, position: [4, 1.85, 11.8]}
    - {time: 10, position: [6.8, 2.1, 9], target: [-1.4, 2.2, 0]}
    - {time: 20, position: [8.6, 2.6, 6.4], target: [-0.6, 2.6, 0]}

environment: {panorama: assets/sky.hdr}
fog: {mode: exp, density: 0.016, color: [0.105, 0.145, 0.18], distance: radial} # the colour of the sky's horizon

lighting: {ambient: 0}
lights:
  - {name: sun, type: directional, direction: [0.62, -0.13, 0.76], color: [1, 0.46, 0.15], intensity: 3.2, shadow: {radius: 0.7}}
  - {name: heart, type: point, position: [0, 3.3, 0], color: [1, 0.5, 0.16], intensity: 3.4, attenuation: [0.3, 0, 1], range: 7}
  - &flame {type: point, position: [-1.75, 0.62, 1.75], color: [1, 0.42, 0.1], intensity: 1.1, attenuation: [0.15, 0, 1], range: 3}
  - {<<: *flame, position: [1.9, 0.62, 1.6]}
  - {<<: *flame, position: [-0.4, 0.44, 3.6]}

materials:
  stone: &stone
    {model: pbr, color: 0.62, roughness: 0.8, texture: assets/stone.jpg, normal_map: assets/stone-normal.jpg}
  wet-stone: {<<: *stone, color: 0.4, roughness: 0.58, normal_scale: 0.6}
  brass: &brass {model: pbr, color: [0.97, 0.64, 0.3], metallic: 1, roughness: 0.3}
  dial: {<<: *brass, texture: assets/dial.jpg, normal_map: assets/dial-normal.png}
  bronze: {<<: *brass, color: [0.5, 0.32, 0.16], roughness: 0.36}
  hills: {diffuse: 0.02, emission: [0.004, 0.015, 0.03]}
  flame: {model: unlit, color: [9, 4, 1.1]}
  halo: {model: unlit, color: [2, 0.8, 0.12], texture: assets/glow.png, blend: add}
  # With a source factor of one, highlights keep their strength however clear the glass is.
  glass: {model: pbr, color: [0.12, 0.07, 0.03], metallic: 0.6, roughness: 0.06, opacity: 0.22, two_sided: true,
          blend: {src: one, dst: one_minus_src_alpha}}
  water: {model: pbr, color: [0.004, 0.012, 0.016], roughness: 0.12, mirror: 0.58,
          normal_map: assets/ripple-normal.png, normal_scale: 0.8, uv_scale: [110, 260]}

anchors:
  - &lantern
    - {mesh: sphere, scale: 0.4, position: [0, 0.22, 0], receive_shadow: false, material: glass}
    - {mesh: {shape: sphere, segments: 16}, scale: [0.06, 0.11, 0.06], position: [0, 0.2, 0], material: flame, cast_shadow: false}
    - {mesh: assets/stand.glb, scale: [0.24, 0.14, 0.24], material: bronze}
    - {mesh: plane, scale: 0.85, position: [0, 0.2, 0], rotation: [90, 18, 0], material: halo}

objects:
  - name: ruin
    children:
      - {mesh: assets/terrace.glb, material: wet-stone}
      - name: armillary
        position: [0, 3.3, 0]
        children:
          - {mesh: assets/stand.glb, position: [0, -2.68, 0], scale: [1.15, 0.95, 1.15], material: bronze}
          - {mesh: assets/band.glb, scale: 1.75, rotation: [90, -15, 0], material: dial}
          - {mesh: assets/band.glb, scale: [1.82, 1.6, 1.82], material: dial}
          - rotation: [14, 0, -28]
            children:
              - {mesh: {shape: cylinder, segments: 12}, scale: [0.04, 4.3, 0.04], material: brass}
              - {mesh: {shape: cone, segments: 12}, position: [0, 2.3, 0], scale: [0.14, 0.42, 0.14], material: brass}
              - {mesh: {shape: sphere, segments: 24}, position: [0, -2.15, 0], scale: 0.17, material: brass}
              - spin: [0, 4, 0]
                children:
                  - {mesh: assets/band.glb, scale: [1.58, 1, 1.58], rotation: [90, 50, 0], material: dial}
                  - {mesh: assets/band.glb, scale: [1.5, 2.1, 1.5], rotation: [16, 0, 0], material: dial}
                  - {mesh: assets/band.glb, scale: [1.2, 0.6, 1.2], position: [0, 0.98, 0], material: brass}
                  - {mesh: assets/band.glb, scale: [1.2, 0.6, 1.2], position: [0, -0.98, 0], material: brass}
              - {mesh: assets/band.glb, scale: [1, 0.8, 1], rotation: [65, 20, 0], spin: [0, -9, 0], material: dial}
          - {mesh: {shape: sphere, segments: 32}, scale: 0.42, material: flame, cast_shadow: false}
      - {position: [3.55, -0.02, 4.3], scale: 0.8, children: *lantern}
      - {position: [4.2, -0.02, -6.5], children: *lantern}
      - {position: [1, -0.02, -13], children: *lantern}
      - {position: [5, -0.02, -21], children: *lantern}
      # An arcade runs off into the mist, a bay every 2.6 units.
      - name: arcade
        position: [-7.68, 0, 0.55]
        rotation: [0, 101, 0]
        material: stone
        children:
          - mesh: assets/column.glb
            instances: &bays
              - {position: [-2.6, 0, 0]}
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
          - {mesh: assets/arch.glb, instances: *bays}
          - {mesh: assets/column.glb, instances: [{position: [28.6, 0, 0]}, {position: [33.8, 0, 0]}, {position: [36.4, 0, 0]}]}
      - name: hills
        mesh: {heightmap: assets/ridge.png}
        material: hills
        cast_shadow: false
        instances:
          - {position: [-85, 3.9, -75], scale: [90, 8, 50], rotation: [0, 40, 0]}
          - {position: [12, 4.4, -75], scale: [80, 9, 40], rotation: [0, 10, 0]}
          - {position: [-25, 12.4, -150], scale: [220, 25, 70], rotation: [0, 190, 0]}
  - {name: water, mesh: plane, position: [0, 0, -100], scale: 900, cast_shadow: false, material: water}
  - {name: globe, mesh: sphere, position: [0, 3.3, 0], scale: 1.3, receive_shadow: false, material: glass}
  - {mesh: plane, position: [0, 3.3, 0], rotation: [90, 18, 0], scale: 3, material: halo}
  - {position: [-1.75, 0.27, 1.75], children: *lantern}
  - {position: [1.9, 0.27, 1.6], children: *lantern}
  - {position: [-0.4, 0.09, 3.6], children: *lantern}
