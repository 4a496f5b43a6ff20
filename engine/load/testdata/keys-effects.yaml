# The keys of effects.
version: 1
effects:
  occlusion: {radius: 1, strength: 2}
  reflections: {strength: 0.5, distance: 5, thickness: 0.1}
  outlines: {color: "#ff0000", strength: 0.5, width: 4}
  volumetric_fog: {density: 0.1, distance: 10, color: 0.5, anisotropy: -0.2}
  taa: {frames: 8}
  depth_of_field: {focus: 3, blur: 0.02}
  bloom: {strength: 0.1, spread: 0.5}
  auto_exposure: {grey: 0.2, adaptation: 1}
  fxaa: {threshold: 0.2, subpixel: 0}
