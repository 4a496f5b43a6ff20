# Volumetric fog. A compute pass walks along the view rays, and gathers the light that the air scatters where no shadow
# falls. The opaque surfaces and the sky are then drawn again behind that, which keeps their samples, and glass looks it
# up for itself. It goes between `use: fog` and `use: transparent`.
version: 1
params:
  density: 0.03                 # the share of light that is scattered or absorbed, for each unit of length
  distance: 30                  # from the eye to where the fog ends
  color: [1, 1, 1]              # the share of that light which is scattered
  anisotropy: 0.35              # 0 scatters evenly, and near 1 mostly onward
images:
  air: {scale: 0.25, depth: 64}
  columns: {scale: 0.25, format: r8}    # only its size counts
passes:
  - shader: scatter.comp
    write: {air: air}
    dispatch: columns
    params: {density: $density, reach: $distance, albedo: $color, anisotropy: $anisotropy}
  - publish: {fogbowAir: air}
  - {shader: surfaces.frag, draw: opaque, depth: {test: equal, write: false}, write: {result: color}, blend: over}
  - {shader: sky.frag, vertex: cover.vert, draw: {vertices: 3}, depth: {test: equal, write: false}, write: {result: color}, blend: over}
