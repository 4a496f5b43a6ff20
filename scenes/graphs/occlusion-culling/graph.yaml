# Two-phase occlusion culling
# What was seen in the last frame is drawn first. A compute pass tests every instance against a pyramid of that depth,
# and a second `lit` adds those that have come into view. The picture is the standard one.
version: 1
images:
  pyramid: {size: 256, format: r32f, mips: all}
buffers:                                  # a word for each of 4,096 instances
  seen: {size: 16384, persistent: true}
  shown: 16384
  fresh: 16384
passes:
  - use: shadow
  - {use: lit, visible: seen}
  - {name: base, shader: farthest.frag, read: {source: depth}, write: {result: {image: pyramid, mip: 0}}}
  - {name: mips, shader: farthest.frag, repeat: down, read: {source: pyramid}, write: {result: pyramid}}
  - shader: test.comp
    read: {pyramid: pyramid, Seen: seen}
    write: {Shown: {buffer: shown, clear: 0}, Fresh: {buffer: fresh, clear: 0}}
    dispatch: 4096
  - {name: second, use: lit, visible: fresh, clear: false}
  - {copy: shown, to: seen}
  - use: skybox
  - use: fog
  - use: transparent
  - use: output
