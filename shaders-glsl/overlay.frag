#version 450
// Blends a box or a glyph over the finished picture. Colours are encoded, as the screen shows them.
#include "overlay.glsl"

layout(set = 0, binding = 0) uniform usamplerBuffer glyphs; // a byte of coverage for each pixel

layout(location = 0) in vec2 place;
layout(location = 1) flat in vec2 size;
layout(location = 2) flat in vec4 paint;
layout(location = 3) flat in uvec2 shape;

layout(location = 0) out vec4 result;

float glyphCoverage() {
    uvec2 pixel = uvec2(clamp(place, vec2(0.0), size - 0.5));
    uint at = shape.y + pixel.y * uint(size.x) + pixel.x;
    return unpackUnorm4x8(texelFetch(glyphs, int(at >> 4))[(at >> 2) & 3u])[at & 3u];
}

float boxCoverage() {
    float radius = float(shape.x);
    vec2 beyond = max(abs(place - 0.5 * size) - (0.5 * size - radius), 0.0); // past the corner's centre
    return shape.x == 0u ? 1.0 : clamp(radius + 0.5 - length(beyond), 0.0, 1.0);
}

void main() {
    result = glyph ? blendable(paint.rgb, paint.a * glyphCoverage()) : paint * boxCoverage();
}
