# A version 1 scene that uses every key. Every later release must read it to the same scene: do not edit it.
$schema: scene.json
version: 1
anchors:
  glossy: &glossy {specular: 0.5, shininess: 64}
output: {size: [640, 360], samples: 4, anisotropy: 8, encoding: srgb, tonemap: aces, exposure: 1.5}
background: [0.1, 0.2, 0.3, 0.5]
transparency: exact
camera:
  position: [1, 2, 3]
  target: [0, 1, 0]
  up: [0, 0, 1]
  projection: orthographic
  height: 6
  fov: 30
  near: 0.5
  far: 50
  orbit: 10
  path:
    - {time: 0, position: [1, 2, 3]}
    - {time: 2, position: [3, 2, 1], target: [0, 0, 0]}
  node: null
lighting: {ambient: [0.1, 0.2, 0.3], viewer: infinite}
lights:
  - name: lamp
    type: spot
    enabled: false
    space: camera
    position: [1, 1, 1]
    direction: [0, 0, -1]
    diffuse: 0.25
    color: [1, 0.5, 0]
    ambient: 0.125
    intensity: 3
    attenuation: [0.5, 0.25, 1]
    range: 12
    cutoff: 40
    inner: 20
    exponent: 2
    orbit: -5
    shadow: {resolution: 512, radius: 0.5, technique: map}
  - {type: directional, target: [0, -2, 1], specular: 0, shadow: {technique: planar, plane: [0, 1, 0, 2]}}
  - {type: point, shadow: true}
materials:
  everything:
    ambient: 0.125
    color: "#ff0000"
    preset: jade
    model: pbr
    shading: flat
    emission: [0, 0.5, 0]
    metallic: 0.75
    roughness: 0.25
    texture: a.png
    normal_map: b.png
    normal_scale: 2
    emission_map: a.png
    metallic_roughness_map: b.png
    occlusion_map: b.png
    uv_scale: [2, 3]
    filter: nearest
    wrap: mirror
    back: plain
    opacity: 0.5
    blend: {src: one, dst: one_minus_dst_alpha, alpha: {src: zero, dst: src_color}}
    reflect: 0.25
    refract: 0.5
    ior: 1.25
    sphere_map: a.png
    shader: shaders/toon.frag
  plain: {<<: *glossy, model: phong, shading: vertex, diffuse: 0.5, two_sided: true, alpha_cutoff: 0.25}
objects:
  - name: group
    position: [1, 2, 3]
    rotation: [10, 20, 30]
    scale: [1, 2, -3]
    spin: [0, 45, 0]
    material: everything
    cast_shadow: true
    receive_shadow: false
    children:
      - {name: ball, mesh: {shape: sphere, segments: 8}, scale: 2}
      - {name: hills, mesh: {heightmap: a.png}, hidden: true, material: {blend: add}, receive_shadow: true}
  - name: written
    mesh:
      topology: triangles
      positions: [[0, 0, 0], [1, 0, 0], [0, 1, 0]]
      normals: [0, 0, 2, 0, 0, 2, 0, 0, 2]
      uvs: [[0, 1], [1, 1], [0, 0]]
      colors: ["#ffffff", 0.5, [1, 0, 0, 0.25]]
      indices: [[2, 0, 1]]
    instances:
      - {position: [4, 5, 6], rotation: [0, 0, 0], scale: 2, color: [1, 0, 0, 0.5]}
  - {name: model, mesh: stage.gltf, animation: none, up: y}
fog: {mode: linear, color: [0.5, 0.25, 0], density: 0.5, start: 2, end: 20, distance: radial, sky: 0.75}
environment: {cubemap: [a.png, b.png, a.png, b.png, a.png, b.png], panorama: null, studio: false, intensity: 2, rotation: 90, skybox: false}
