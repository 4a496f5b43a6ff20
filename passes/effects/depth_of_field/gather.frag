#version 450
// Scatter as gather, in two layers, after Jimenez 2014, "Next Generation Post Processing in Call of Duty".
#include "fogbow/frame.glsl"

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) uniform sampler2D circles;
layout(binding = 2) uniform sampler2D near;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

const int MIN_TAPS = 8, MAX_TAPS = 192;

// A bilinear tap for each two pixels of the disc.
int tapsWithin(float radius) {
    return clamp(int(0.5 * PI * radius * radius), MIN_TAPS, MAX_TAPS);
}

// The circle of the pixel at an offset. It is not filtered: between a near and a far one would lie a sharp one.
float circleAt(vec2 offset) {
    return texelFetch(circles, clamp(ivec2(gl_FragCoord.xy + offset), ivec2(0), ivec2(frame.size) - 1), 0).r;
}

// How far a circle belongs to the near layer of a pixel.
float nearness(float circle, float own) {
    return saturate(min(own, 0.0) - circle - 0.5);
}

// The colour at an offset. It is filtered only where that mixes in nothing of another depth.
vec4 colorAt(vec2 offset, float circle) {
    vec2 at = gl_FragCoord.xy + offset;
    bool even = all(lessThan(abs(textureGather(circles, at / frame.size) - circle), vec4(1.0)));
    return textureLod(source, (even ? at : floor(at) + 0.5) / frame.size, 0.0);
}

// The mean over the pixel's own circle. What is nearer counts where its circle reaches, and the more the smaller that is.
vec4 ownLayer(float own) {
    vec4 sum = 1e-3 * texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    float total = 1e-3;
    for (int i = 0, taps = tapsWithin(own); i < taps; i++) {
        vec2 offset = abs(own) * spiralPoint(i, taps, 0.0);
        float circle = circleAt(offset), weight = 1.0 - nearness(circle, own);
        if (circle < own) weight *= saturate(abs(circle) - length(offset) + 0.5) * min(own * own / max(circle * circle, 1e-3), 4.0);
        sum += weight * colorAt(offset, circle);
        total += weight;
    }
    return sum / total;
}

// Lays the circles of nearer pixels over a colour. Each spreads its light evenly.
vec4 withNearLayer(vec4 color, float own, float radius) {
    vec4 sum = vec4(0.0);
    float covered = 0.0;
    for (int i = 0, taps = tapsWithin(radius); i < taps; i++) {
        vec2 offset = radius * spiralPoint(i, taps, 0.0);
        float circle = circleAt(offset), share = radius * radius / (float(taps) * max(circle * circle, 1.0));
        float weight = share * saturate(-circle - length(offset) + 0.5) * nearness(circle, own);
        sum += weight * colorAt(offset, circle);
        covered += weight;
    }
    return sum / max(covered, 1.0) + (1.0 - min(covered, 1.0)) * color;
}

void main() {
    float own = circleAt(vec2(0.0)), radius = texelFetch(near, ivec2(uv * vec2(textureSize(near, 0))), 0).r;
    result = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    if (abs(own) > 0.25) result = mix(result, ownLayer(own), saturate(2.0 * abs(own) - 0.5));
    if (radius > max(-own, 0.0) + 0.5) result = withNearLayer(result, own, radius + 0.5);
}
