# A reference path tracer, in place of all passes before `output`. Each frame adds one path to each pixel, and it
# starts again when the scene or the camera changes.
version: 1
params:
  bounces: 16
  seed: 0
  first_sample: 0   # a shard starts where the one before ends
  filter_width: 1   # of the box that a pixel averages, in pixels
  slices: 1         # so many frames share a path for each pixel, to keep each of them short
images:
  albedos: {format: rgba16f, size: 32}
  sky: {format: r32f, size: 256, mips: all, persistent: true}
  mean: {format: rgba32f, persistent: true}
passes:
  - {shader: albedos.comp, write: {result: albedos}, cached: true}
  - {shader: sky.comp, write: {result: sky}}
  - {shader: sky-sums.comp, repeat: down, read: {finer: sky}, write: {result: sky}}
  - shader: paths.comp
    read: {albedos: albedos, sky: sky}
    write: {mean: mean}
    params: {bounces: $bounces, seed: $seed, firstSample: $first_sample, filterWidth: $filter_width, slices: $slices}
  - {shader: show.frag, read: {mean: {image: mean, filter: nearest}}, write: {result: color}}
