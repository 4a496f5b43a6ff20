# Every key of a material's lobes.
materials:
  lobed:
    model: pbr
    pbr_specular: {factor: 0.5, color: [2, 1, 1], map: a.png, color_map: b.png}
    specular_glossiness: {glossiness: 0.5, specular: 0.25, map: a.png}
    iridescence: {factor: 0.5, ior: 1.8, min_thickness: 200, max_thickness: 600, map: a.png, thickness_map: b.png}
    anisotropy: {strength: 0.5, rotation: -30, map: a.png}
    volume: {thickness: 2, attenuation_color: "#ff8000", attenuation_distance: 3, map: a.png}
    dispersion: 0.5
    diffuse_transmission: {factor: 0.5, color: 0.25, map: a.png, color_map: b.png}
    transmission: {factor: 0.5, map: a.png}
    sheen: {color: [0, 0, 1], roughness: 0.5, color_map: a.png, roughness_map: b.png}
    clearcoat: {factor: 0.5, roughness: 0.25, normal_scale: 2, map: a.png, roughness_map: b.png, normal_map: a.png}
objects:
  - {mesh: stage.gltf, variant: ""}
