# Glass, coats and cloth
#
# The lobes of glTF's material extensions. Top: thin glass, frosted glass, a solid that absorbs, a solid that disperses,
# and diffuse transmission. Bottom: clearcoat, sheen, iridescence, anisotropy, and a tinted specular reflection.
#
#     f = mix(sheen + (1 - E_sheen) mix(mix(body, D V, F), F_metal D V, metallic), D_coat V_coat, clearcoat F_coat)
#     body = mix(mix(diffuse, diffuse from behind, diffuse_transmission), what lies behind, transmission)
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 0, 16], target: [0, 0, 0], fov: 13}
background: [0.012, 0.02, 0.034]
environment: {studio: true}
lighting: {ambient: 0}
lights:
  - {type: spot, position: [2.9, 1.1, -0.62], target: [2.5, 0.7, 0], cutoff: 80, inner: 40, range: 1.5, intensity: 2}
anchors:
  - &glass {model: pbr, color: 1, roughness: 0.02, transmission: 1}
objects:
  - name: stripes
    mesh: cube
    material: {model: pbr, color: 1, roughness: 0.8}
    position: [0, 0.7, -0.9]
    instances:
      - {position: [0, 0.44, 0], scale: [7, 0.11, 0.02]}
      - {position: [0, 0.22, 0], scale: [7, 0.11, 0.02]}
      - {position: [0, 0, 0], scale: [7, 0.11, 0.02], color: [0.9, 0.35, 0.08]}
      - {position: [0, -0.22, 0], scale: [7, 0.11, 0.02]}
      - {position: [0, -0.44, 0], scale: [7, 0.11, 0.02]}
  - {mesh: sphere, position: [-2.5, 0.7, 0], material: {<<: *glass, color: [0.45, 0.75, 1]}}
  - {mesh: sphere, position: [-1.25, 0.7, 0], material: {<<: *glass, roughness: 0.25, volume: 0.3}}
  - {mesh: sphere, position: [0, 0.7, 0], material: {<<: *glass, volume: {thickness: 0.5, attenuation_color: [0.3, 0.85, 0.6], attenuation_distance: 0.5}}}
  - {mesh: sphere, position: [1.25, 0.7, 0], material: {<<: *glass, ior: 1.8, volume: 0.4, dispersion: 6}}
  - {mesh: sphere, position: [2.5, 0.7, 0], material: {model: pbr, color: [0.3, 0.55, 0.1], diffuse_transmission: {factor: 0.6, color: [0.7, 0.9, 0.1]}}}
  - {mesh: sphere, position: [-2.5, -0.7, 0], material: {model: pbr, color: [0.6, 0.03, 0.02], metallic: 1, clearcoat: {roughness: 0.03}}}
  - {mesh: sphere, position: [-1.25, -0.7, 0], material: {model: pbr, color: [0.01, 0.01, 0.08], roughness: 1, sheen: {color: [0.35, 0.45, 1], roughness: 0.5}}}
  - {mesh: sphere, position: [0, -0.7, 0], material: {model: pbr, color: 0.35, metallic: 1, roughness: 0.2, iridescence: {ior: 1.6, max_thickness: 380}}}
  - {mesh: sphere, position: [1.25, -0.7, 0], material: {model: pbr, color: [0.9, 0.6, 0.4], metallic: 1, roughness: 0.2, anisotropy: 0.7}}
  - {mesh: sphere, position: [2.5, -0.7, 0], material: {model: pbr, color: 0.02, roughness: 0.25, pbr_specular: {color: [1, 4, 6]}}}
