#version 450
#include "fogbow/material.glsl"

layout(binding = 0) uniform sampler2D feed;
layout(push_constant) uniform Params { float wear; };

void main() {
    const float lines = 68.0;
    vec3 seen = texture(feed, vUV).rgb;
    // The lines fade out where they would be finer than the pixels.
    float line = 1.0 + 0.3 * sin(2.0 * PI * lines * vUV.y) * saturate(1.5 - 3.0 * lines * fwidth(vUV.y));
    vec2 off = vUV - 0.5;
    vec3 worn = vec3(0.9, 1.9, 1.2) * luminance(seen) * line * (1.0 - 1.5 * dot(off, off));
    writeSurface(readSurface(), mix(seen, worn, wear));
}
