# The keys for points, lines, colour maps and clipping.
clip: [{point: [0, 1, 0], normal: [0, 1, 0]}]
effects: {eye_dome: {strength: 2, radius: 2}}
materials:
  everything:
    point_size: 0.1
    line_width: 0.05
    size_units: world
    round_points: true
    color_map: {palette: turbo, scalar: heat, range: [0, 5]}
    clip: [{point: [1, 0, 0], normal: [1, 0, 0]}]
objects:
  - children:
      - mesh: {topology: lines, positions: [[0, 0, 0], [1, 1, 1]], scalars: {heat: [3, 4]}}
        material: everything
