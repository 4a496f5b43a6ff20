// The images that earlier passes may publish for the materials' shaders: ambient occlusion and volumetric fog.
#ifndef FOGBOW_PUBLISHED
#define FOGBOW_PUBLISHED

#include "fogbow/frame.glsl"

layout(constant_id = 170) const int PUBLISHED_SWITCHES = 0;
const bool HAS_OPENNESS = (PUBLISHED_SWITCHES & 1) != 0;
const bool HAS_AIR = (PUBLISHED_SWITCHES & 2) != 0;

// The share of ambient light that arrives, and the view depth of the surface that it was found for.
layout(set = 3, binding = 50) uniform sampler2D fogbowOpenness;

// Layers that span the picture: layer i of n lies at (i / (n - 1))^2 of the fog's reach, and holds the mean light that
// the air before it scatters to the eye. The alpha of layer 0 is the reach, and that of layer 1 the optical depth there.
layout(set = 3, binding = 51) uniform sampler3D fogbowAir;

// The share of ambient light that arrives at a position in view. With several samples a pixel, the image may hold
// another surface there, so the neighbour of the most similar depth is taken.
float screenOcclusion(vec3 position) {
    ivec2 last = textureSize(fogbowOpenness, 0) - 1, pixel = ivec2(project(position).xy * vec2(last + 1));
    float depth = viewDepth(position);
    vec2 best = texelFetch(fogbowOpenness, clamp(pixel, ivec2(0), last), 0).xy;
    if (abs(best.y - depth) > abs(pixelSpanAt(position))) {
        for (int i = 1; i < 9; i += 2) {
            vec2 other = texelFetch(fogbowOpenness, clamp(pixel + ivec2(i % 3, i / 3) - 1, ivec2(0), last), 0).xy;
            if (abs(other.y - depth) < abs(best.y - depth)) best = other;
        }
    }
    return best.x;
}

// The air along `span` units of the ray through uv, as a premultiplied layer.
vec4 airAlong(vec2 uv, float span) {
    float share = saturate(span / texelFetch(fogbowAir, ivec3(0), 0).a), layers = float(textureSize(fogbowAir, 0).z);
    // One layer short, or the light behind a wall would leak through it.
    vec3 light = textureLod(fogbowAir, vec3(uv, (sqrt(share) * (layers - 1.0) - 0.5) / layers), 0.0).rgb;
    return (1.0 - exp(-share * texelFetch(fogbowAir, ivec3(0, 0, 1), 0).a)) * vec4(light, 1.0);
}

// The air between the eye and a position in view.
vec4 airBefore(vec3 position) {
    return airAlong(project(position).xy, mix(length(position), viewDepth(position), frame.orthographic));
}

#endif
