#version 450
// Averages a tile's worth of occlusion, from only those pixels that lie on this surface.
#include "fogbow/surface.glsl"

layout(binding = 0) uniform sampler2D openness;
layout(binding = 1) uniform sampler2D depths;
layout(push_constant) uniform Params { float contrast; };
layout(location = 0) out vec4 result;

void main() {
    vec3 normal = visibleNormal();
    float tolerance = 4.0 * viewDepth(vPosition) * frame.spread.y / frame.size.y; // two pixels' width
    float sum = 0.0, total = 0.0;
    for (int y = -2; y <= 2; y++) {
        for (int x = -2; x <= 2; x++) {
            ivec2 pixel = clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), ivec2(frame.size) - 1);
            vec3 there = positionFromDepth((vec2(pixel) + 0.5) / frame.size, max(texelFetch(depths, pixel, 0).r, 1e-6));
            float weight = max(1.0 - abs(dot(there - vPosition, normal)) / tolerance, 1e-4);
            weight *= (abs(x) == 2 ? 0.5 : 1.0) * (abs(y) == 2 ? 0.5 : 1.0); // the rim holds each place in the tile twice
            sum += weight * texelFetch(openness, pixel, 0).r;
            total += weight;
        }
    }
    result = vec4(vec3(power(sum / total, contrast)), 1.0);
}
