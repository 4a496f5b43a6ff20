#version 450
// Averages a tile's worth of occlusion, from only those pixels that lie on this surface.
#include "fogbow/frame.glsl"

layout(binding = 0) uniform sampler2D noisy;
layout(push_constant) uniform Params { float strength; };
layout(location = 0) out vec2 result;

vec2 fetch(int x, int y) {
    return texelFetch(noisy, clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), ivec2(frame.size) - 1), 0).xy;
}

float lesser(float a, float b) {
    return abs(a) < abs(b) ? a : b;
}

void main() {
    float depth = fetch(0, 0).y;
    vec2 slope = vec2(lesser(fetch(1, 0).y - depth, depth - fetch(-1, 0).y), lesser(fetch(0, 1).y - depth, depth - fetch(0, -1).y));
    float tolerance = 6.0 * abs(pixelSpanAt(depth * frame.forward)) + abs(slope.x) + abs(slope.y), sum = 0.0, total = 0.0;
    for (int y = -2; y <= 2; y++) {
        for (int x = -2; x <= 2; x++) {
            vec2 there = fetch(x, y);
            float weight = saturate(2.0 - 2.0 * abs(there.y - depth - dot(slope, vec2(x, y))) / tolerance);
            weight *= (abs(x) == 2 ? 0.5 : 1.0) * (abs(y) == 2 ? 0.5 : 1.0); // the rim holds each place in the tile twice
            sum += weight * there.x;
            total += weight;
        }
    }
    result = vec2(power(saturate(sum / total), strength), depth);
}
