# A flat wall that looks carved
#
# The left panel is two triangles with a normal map. The right one is the mesh that it stands for, of 131,072. Only
# its outline and the shadows that it casts on itself give it away.
#
#     N = normalize(m.x T + m.y B + m.z N),  m = 2 * texel - 1
version: 1
output: {size: [960, 540], samples: 4, anisotropy: 4, tonemap: neutral}
camera: {position: [0, 0, 7.4], target: [0, 0, 0], fov: 30}
background: &night [0.012, 0.02, 0.034]
lighting: {ambient: [0.07, 0.1, 0.15]}
lights:
  - {type: directional, direction: [0.75, -0.6, -0.38], color: [1.7, 1.3, 0.9], shadow: true}
  - {type: directional, direction: [-1, 0.4, -0.25], color: [0.08, 0.16, 0.28]}
anchors:
  - &clay {color: [0.72, 0.5, 0.34], specular: 0.15, shininess: 30}
objects:
  - {mesh: plane, position: [-1.6, 0, 0], rotation: [90, 0, 0], scale: 3,
     material: {<<: *clay, normal_map: ../assets/relief-normal.png}}
  - {mesh: {heightmap: ../assets/relief.png}, position: [1.6, 0, 0.075], rotation: [90, 0, 0], scale: [3, 0.15, 3],
     material: *clay}
