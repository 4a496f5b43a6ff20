#version 450
// 1 where a pixel differs from a neighbour in its object, its plane or its direction.
#include "fogbow/frame.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0) uniform usampler2D ids;
layout(binding = 1) uniform sampler2D depths;
layout(binding = 2) uniform sampler2D normals;
layout(binding = 3, r16f) uniform writeonly image2D result;

float edgeAlong(ivec2 pixel, ivec2 axis) {
    ivec2 a = max(pixel - axis, 0), b = min(pixel + axis, imageSize(result) - 1);
    if (texelFetch(ids, a, 0).xy != texelFetch(ids, b, 0).xy) return 1.0;
    if (b - a != 2 * axis) return 0.0;
    // Across a plane depth changes evenly, however steeply it is seen.
    float depth = texelFetch(depths, pixel, 0).r, bend = texelFetch(depths, a, 0).r + texelFetch(depths, b, 0).r - 2.0 * depth;
    float turn = distance(texelFetch(normals, a, 0).xyz, texelFetch(normals, b, 0).xyz);
    return max(step(0.015, abs(bend) / max(depth, 1e-9)), smoothstep(0.35, 0.8, turn));
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(result)))) return;
    imageStore(result, pixel, vec4(max(edgeAlong(pixel, ivec2(1, 0)), edgeAlong(pixel, ivec2(0, 1)))));
}
