# The JSON Schema of graph files. docs/schema/graph.json is made from it: go test ./engine/graphfile -run Schema -update
$schema: "http://json-schema.org/draft-07/schema#"
title: fogbow graph
type: object
required: [passes]
additionalProperties: false
properties:
  $schema: {type: string}
  anchors: {description: "Not read: a place for YAML anchors."}
  version: {enum: [1]}
  params: {type: object, description: "Defaults of the values that the file writes as $name, and that an includer may give."}
  jitter: {type: boolean, default: false, description: Shifts the camera by a different part of a pixel in each frame.}
  warmup: {type: integer, minimum: 0, maximum: 10000, default: 0, description: How many frames history takes to settle.}
  images: {type: object, additionalProperties: {$ref: "#/definitions/image"}, description: "By name. color and depth exist already."}
  buffers: {type: object, additionalProperties: {anyOf: [{type: integer, multipleOf: 4}, {$ref: "#/definitions/buffer"}]}}
  passes:
    description: In order. A read sees the latest write above it.
    type: array
    items:
      anyOf:
        - $ref: "#/definitions/usePass"
        - $ref: "#/definitions/shaderPass"
        - $ref: "#/definitions/copyPass"
        - $ref: "#/definitions/clearPass"
        - $ref: "#/definitions/mipmapPass"
        - $ref: "#/definitions/publishPass"
        - $ref: "#/definitions/includePass"
        - $ref: "#/definitions/viewPass"
definitions:
  parameter: {type: string, pattern: "^[$].", description: One of the file's params.}
  viewPass:
    type: object
    required: [view, passes]
    additionalProperties: false
    properties:
      name: {type: string}
      enabled: {type: boolean, default: true}
      view: {anyOf: [{$ref: "#/definitions/view"}, {type: array, items: {$ref: "#/definitions/view"}}], description: "A camera, or one for each layer."}
      to: {anyOf: [{$ref: "#/definitions/part"}], description: "Gets the view's color, or its depth, and gives it its size."}
      passes: {$ref: "#/properties/passes"}
      objects: {$ref: "#/definitions/words"}
      except: {$ref: "#/definitions/words"}
  view:
    type: object
    additionalProperties: false
    properties:
      position: {$ref: "#/definitions/vector"}
      target: {$ref: "#/definitions/vector"}
      up: {$ref: "#/definitions/vector"}
      projection: {enum: [perspective, orthographic]}
      height: {type: number}
      fov: {type: number}
      near: {type: number}
      far: {type: number}
      orbit: {type: number}
      path: {type: array, items: {type: object}}
      mirror: {$ref: "#/definitions/plane"}
      light: {type: [string, integer], description: A light's name or index.}
      offset: {$ref: "#/definitions/vector"}
      clip: {$ref: "#/definitions/plane"}
  vector: {type: array, minItems: 3, maxItems: 3, items: {type: number}}
  plane: {type: array, minItems: 4, maxItems: 4, items: {type: number}, description: "[a, b, c, d], where ax + by + cz + d = 0."}
  words: {type: [string, array], items: {type: string}, description: Names or tags of objects.}
  stencil:
    type: object
    additionalProperties: false
    properties:
      test: {anyOf: [{$ref: "#/definitions/compare"}], default: always}
      value: {type: integer, minimum: 0, maximum: 255, default: 0}
      pass: {$ref: "#/definitions/stencilOp"}
      fail: {$ref: "#/definitions/stencilOp"}
      depth_fail: {$ref: "#/definitions/stencilOp"}
  stencilOp: {enum: [keep, zero, replace, increment, decrement, invert, increment_wrap, decrement_wrap], default: keep}
  includePass:
    type: object
    required: [include]
    additionalProperties: false
    properties:
      include: {type: string, description: "A graph file's path, or the name of a built-in one."}
      as: {type: string, description: "Its passes and images are called as/x. By default, the file's name."}
      enabled: {type: boolean, default: true}
      params: {type: object, description: In place of the file's defaults.}
      images: {type: object, additionalProperties: {type: string}, description: "The included file's name: an image of this file's."}
      buffers: {type: object, additionalProperties: {type: string}, description: "The included file's name: a buffer of this file's."}
  image:
    type: [object, "null"]
    additionalProperties: false
    properties:
      format:
        default: rgba16f
        enum: [r8, rg8, rgba8, rgba8srgb, bgra8, bgra8srgb, rgb10a2, r11g11b10f, rgba16, r16f, rg16f, rgba16f, r32f, rg32f, rgba32f,
               r32ui, rg32ui, rgba32ui, depth16, depth32f, depth32fstencil8]
      depth: {type: integer, minimum: 1, description: The slices of a 3D image that follows the output's size.}
      scale: {type: number, exclusiveMinimum: 0, maximum: 64, default: 1, description: A share of the output's size.}
      size: {anyOf: [{$ref: "#/definitions/counts"}], description: "In texels: a square's side, [w, h], or [w, h, d] for a 3D image."}
      layers: {type: integer, minimum: 1, maximum: 2048, default: 1}
      cube: {type: boolean, default: false}
      mips: {anyOf: [{type: integer, minimum: 1, maximum: 16}, {enum: [all]}], default: 1}
      samples: {enum: [1, 2, 4, 8, 16, 32, 64, scene], default: 1}
      persistent: {type: boolean, default: false, description: "Keeps its contents from frame to frame, and starts as zeros."}
      file: {type: [string, array], items: {type: string}, description: "A picture, a list of layers, or a folder of cube faces."}
  buffer:
    type: object
    additionalProperties: false
    properties:
      size: {type: integer, minimum: 4, multipleOf: 4, description: In bytes.}
      per_pixel: {type: integer, minimum: 4, multipleOf: 4, description: More bytes for each pixel of the output.}
      persistent: {type: boolean, default: false, description: "Keeps its contents from frame to frame, and starts as zeros."}
  usePass:
    type: object
    required: [use]
    additionalProperties: false
    properties:
      name: {type: string}
      enabled: {type: boolean, default: true}
      use: {anyOf: [{enum: [shadow, lit, skybox, fog, transparent, output]}, {type: string}], description: A built-in pass.}
      hooks:
        type: object
        description: "For lit: GLSL files that each replace a term of the lighting."
        additionalProperties: false
        properties: {occlusion: {type: string}, visibility: {type: string}}
      read: {type: object, additionalProperties: {$ref: "#/definitions/read"}, description: "For lit: a variable of a hook or a material: an image or a buffer."}
      visible: {type: string, description: "For lit: a buffer with a word for each instance, which is drawn unless that is 0."}
      clear: {type: boolean, default: true, description: "For lit: false draws over color and depth as they are."}
      params: {type: object, additionalProperties: {$ref: "#/definitions/value"}}
  shaderPass:
    type: object
    anyOf: [{required: [shader]}, {required: [draw]}]
    additionalProperties: false
    properties:
      name: {type: string, description: "By default, that of the shader's file."}
      enabled: {type: boolean, default: true}
      shader: {type: string, description: "A .frag or a .comp, or its .spv."}
      vertex: {type: string, description: "A .vert, or its .spv."}
      read: {type: object, additionalProperties: {$ref: "#/definitions/read"}, description: "The shader's variable: an image or a buffer."}
      write: {type: object, additionalProperties: {$ref: "#/definitions/write"}, description: "The shader's output or storage variable: an image or a buffer."}
      params: {type: object, additionalProperties: {$ref: "#/definitions/value"}, description: Push constants by name.}
      constants: {type: object, additionalProperties: {type: [number, boolean]}, description: Specialization constants by name.}
      dispatch:
        description: Threads to run, an image to run over, or a buffer that holds three counts of workgroups.
        anyOf:
          - $ref: "#/definitions/counts"
          - $ref: "#/definitions/part"
          - {type: object, required: [indirect], additionalProperties: false, properties: {indirect: {type: string}, offset: {type: integer}}}
      draw: {anyOf: [{enum: [opaque, transparent, all, casters]}, {$ref: "#/definitions/draw"}], description: "The scene's surfaces, or vertices of your own."}
      depth: {anyOf: [{type: [boolean, string]}, {$ref: "#/definitions/depth"}], description: The image to test against.}
      blend: {$ref: "#/definitions/blend"}
      stencil: {$ref: "#/definitions/stencil"}
      objects: {$ref: "#/definitions/words"}
      except: {$ref: "#/definitions/words"}
      cull: {enum: [none, front, back]}
      repeat: {anyOf: [{enum: [down, up, mips, layers]}, {type: integer, minimum: 1, maximum: 256}], description: Runs the pass for each mip or layer, or several times.}
      cached: {type: boolean, default: false, description: Runs again only when what it reads or its params have changed.}
      keep: {type: boolean, default: false, description: Runs even if nothing reads what it writes.}
  copyPass:
    type: object
    required: [copy, to]
    additionalProperties: false
    properties:
      name: {type: string}
      enabled: {type: boolean, default: true}
      copy: {$ref: "#/definitions/read"}
      to: {$ref: "#/definitions/part"}
  clearPass:
    type: object
    required: [clear]
    additionalProperties: false
    properties:
      name: {type: string}
      enabled: {type: boolean, default: true}
      clear: {$ref: "#/definitions/part"}
      value: {$ref: "#/definitions/value"}
  publishPass:
    type: object
    required: [publish]
    additionalProperties: false
    properties:
      name: {type: string}
      enabled: {type: boolean, default: true}
      publish: {type: object, description: Maps samplers of the materials that later passes draw to images.}
  mipmapPass:
    type: object
    required: [mipmap]
    additionalProperties: false
    properties:
      name: {type: string}
      enabled: {type: boolean, default: true}
      mipmap: {anyOf: [{$ref: "#/definitions/part"}], description: Fills each mip from the one before.}
  part:
    type: [string, object]
    additionalProperties: false
    properties:
      image: {type: string}
      buffer: {type: string}
      mip: {$ref: "#/definitions/index"}
      layer: {$ref: "#/definitions/index"}
  read:
    type: [string, object]
    additionalProperties: false
    properties:
      image: {type: string}
      buffer: {type: string}
      mip: {$ref: "#/definitions/index"}
      layer: {$ref: "#/definitions/index"}
      history: {type: boolean, default: false, description: What the image held in the frame before.}
      filter: {enum: [linear, nearest], default: linear}
      wrap: {anyOf: [{$ref: "#/definitions/wrap"}, {type: array, maxItems: 3, items: {$ref: "#/definitions/wrap"}}], default: clamp}
      compare: {$ref: "#/definitions/compare"}
  write:
    type: [string, object]
    additionalProperties: false
    properties:
      image: {type: string}
      buffer: {type: string}
      mip: {$ref: "#/definitions/index"}
      layer: {$ref: "#/definitions/index"}
      clear: {$ref: "#/definitions/value"}
      blend: {$ref: "#/definitions/blend"}
  depth:
    type: object
    additionalProperties: false
    properties:
      image: {type: string, default: depth}
      mip: {$ref: "#/definitions/index"}
      layer: {$ref: "#/definitions/index"}
      test: {$ref: "#/definitions/compare"}
      write: {type: boolean}
      clear: {type: number, minimum: 0, maximum: 1}
  draw:
    type: object
    additionalProperties: false
    properties:
      objects: {$ref: "#/definitions/words"}
      except: {$ref: "#/definitions/words"}
      indices: {type: string, description: A buffer of 32-bit indices.}
      vertices: {type: integer, minimum: 1}
      instances: {type: integer, minimum: 1, default: 1}
      indirect: {type: string, description: "A buffer of vertex count, instance count, first vertex and first instance."}
      offset: {type: integer, minimum: 0, multipleOf: 4, default: 0}
      count: {type: integer, minimum: 1, default: 1}
      topology: {enum: [triangles, triangle_strip, lines, line_strip, points], default: triangles}
  blend:
    anyOf:
      - enum: [none, over, add, multiply, min, max]
      - type: object
        required: [src, dst]
        additionalProperties: false
        properties:
          src: {$ref: "#/definitions/factor"}
          dst: {$ref: "#/definitions/factor"}
          op: {enum: [add, subtract, reverse_subtract, min, max], default: add}
          alpha: {type: object, required: [src, dst], additionalProperties: false, properties: {src: {$ref: "#/definitions/factor"}, dst: {$ref: "#/definitions/factor"}}}
  factor:
    enum: [zero, one, src_color, one_minus_src_color, dst_color, one_minus_dst_color, src_alpha, one_minus_src_alpha, dst_alpha, one_minus_dst_alpha]
  compare: {enum: [less, equal, less_equal, greater, not_equal, greater_equal, always], default: greater_equal}
  wrap: {enum: [clamp, repeat, mirror]}
  index: {anyOf: [{type: integer, minimum: 0}, {enum: [same]}]}
  counts: {type: [integer, array], minimum: 1, minItems: 1, maxItems: 3, items: {type: integer, minimum: 1}}
  value: {type: [number, boolean, string, array], pattern: "^#([0-9a-fA-F]{3}){1,2}$", items: {$ref: "#/definitions/value"}}
