#version 450
#include "fogbow/lighting.glsl"

layout(binding = 0) uniform sampler2D depths;
layout(binding = 1) uniform sampler2D bases;
layout(binding = 2) uniform sampler2D facings;
layout(binding = 3) uniform sampler2D glows;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(depths, pixel, 0).r;
    result = frame.background;
    if (depth == 0.0) return;
    vec4 base = texelFetch(bases, pixel, 0), facing = texelFetch(facings, pixel, 0), glow = texelFetch(glows, pixel, 0);

    Surface s;
    s.position = positionFromDepth(uv, depth);
    s.normal = s.plainNormal = unit(facing.xyz);
    s.ambient = s.diffuse = base.rgb;
    s.metallic = base.a;
    s.roughness = facing.a;
    s.emission = glow.rgb;
    s.occlusion = glow.a;
    result = vec4(min(shadeAs(PBR, s), HALF_MAX), 1.0);
}
