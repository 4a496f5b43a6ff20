#version 450
// Blends a box or a glyph over the finished picture. Colours are encoded, as the screen shows them.

layout(constant_id = 0) const bool glyph = false;
layout(constant_id = 1) const bool linearTarget = false; // its format is an sRGB one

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

// IEC 61966-2-1.
vec4 decoded(vec4 c) {
    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec4(2.4)), greaterThan(c, vec4(0.04045)));
}

void main() {
    float alpha = paint.a * (glyph ? glyphCoverage() : boxCoverage());
    vec4 shares = vec4(paint.rgb * alpha, 1.0 - alpha); // what is added, and how much of the picture stays
    // An sRGB target blends in linear light. Decoding both shares keeps light text on a dark panel as it looks
    // on any other target, where it would else be bolder, and the panel paler.
    if (linearTarget) shares = decoded(shares);
    result = vec4(shares.rgb, 1.0 - shares.a);
}
