camera: {intrinsics: {fx: 500, fy: 510, cx: 320, cy: 240}}
objects:
  - {mesh: stage.gltf, animation: {clip: none, offset: 0.3, speed: 1.5, loop: false}}
