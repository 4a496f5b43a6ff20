#version 450
// 1 where a pixel differs from a neighbour in its object, its plane or its direction; and the same, less what the fog hides.
#include "fogbow/fog.glsl"

layout(binding = 0) uniform usampler2D ids;
layout(binding = 1) uniform sampler2D depths;
layout(binding = 2) uniform sampler2D normals;
layout(push_constant) uniform Params { float width; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec2 result;

float edgeAlong(ivec2 pixel, ivec2 axis, inout float nearest) {
    ivec2 a = max(pixel - axis, 0), b = min(pixel + axis, ivec2(frame.size) - 1);
    float depth = texelFetch(depths, pixel, 0).r, depthA = texelFetch(depths, a, 0).r, depthB = texelFetch(depths, b, 0).r;
    nearest = max(max(nearest, depth), max(depthA, depthB));
    uvec2 id = texelFetch(ids, pixel, 0).xy;
    if (texelFetch(ids, a, 0).xy != id || texelFetch(ids, b, 0).xy != id) return 1.0;
    if (b - a != 2 * axis || depth == 0.0) return 0.0;
    // Across a plane depth changes evenly, however steeply it is seen. The bend is measured in widths of a pixel.
    vec3 position = positionFromDepth(uv, depth);
    float bend = distance(position, positionFromDepth(uv, 0.5 * (depthA + depthB))) / pixelSpanAt(position);
    float turn = distance(texelFetch(normals, a, 0).xyz, texelFetch(normals, b, 0).xyz);
    return max(step(3.0 * float(axis.x + axis.y), bend), smoothstep(0.35, 0.8, turn));
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    int reach = max(int(0.5 * width + 0.5), 1);
    float nearest = 0.0, edge = edgeAlong(pixel, ivec2(reach, 0), nearest);
    edge = max(edge, edgeAlong(pixel, ivec2(0, reach), nearest));
    result = edge > 0.0 ? edge * vec2(1.0, fogFactor(positionFromDepth(uv, nearest))) : vec2(0.0);
}
