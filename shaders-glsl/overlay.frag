#version 450
// Blends a shape over the finished picture. Colours are encoded, as the screen shows them.
#include "overlay.glsl"

layout(set = 0, binding = 0) uniform usamplerBuffer texels; // for each pixel a glyph's coverage, or a picture's premultiplied colour

layout(location = 0) in vec2 place;
layout(location = 1) flat in vec2 size;
layout(location = 2) flat in vec4 paint;
layout(location = 3) flat in uvec2 shape;

layout(location = 0) out vec4 result;

float glyphCoverage() {
    uvec2 pixel = uvec2(clamp(place, vec2(0.0), size - 0.5));
    uint at = shape.y + pixel.y * uint(size.x) + pixel.x;
    return unpackUnorm4x8(texelFetch(texels, int(at >> 4))[(at >> 2) & 3u])[at & 3u];
}

float boxCoverage() {
    float radius = float(shape.x);
    vec2 beyond = max(abs(place - 0.5 * size) - (0.5 * size - radius), 0.0); // past the corner's centre
    return shape.x == 0u ? 1.0 : clamp(radius + 0.5 - length(beyond), 0.0, 1.0);
}

float lineCoverage() {
    float radius = uintBitsToFloat(shape.x), away = length(vec2(place.x - clamp(place.x, 0.0, size.x), place.y));
    return clamp(radius + 0.5 - away, 0.0, min(2.0 * radius, 1.0));
}

vec4 pictureColor() {
    vec2 pixels = vec2(shape.x & 0xffffu, shape.x >> 16), at = clamp(place / size * pixels - 0.5, vec2(0.0), pixels - 1.0);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; i++) {
        vec2 corner = vec2(i & 1, i >> 1), weights = mix(1.0 - fract(at), fract(at), corner);
        uvec2 texel = uvec2(min(floor(at) + corner, pixels - 1.0));
        uint word = shape.y + texel.y * uint(pixels.x) + texel.x;
        sum += weights.x * weights.y * unpackUnorm4x8(texelFetch(texels, int(word >> 2))[word & 3u]);
    }
    return blendable(sum.rgb / max(sum.a, 1e-6), sum.a);
}

void main() {
    if (SHAPE == BOX) result = paint * boxCoverage();
    else if (SHAPE == IMAGE) result = pictureColor();
    else result = blendable(paint.rgb, paint.a * (SHAPE == LINE ? lineCoverage() : glyphCoverage()));
}
