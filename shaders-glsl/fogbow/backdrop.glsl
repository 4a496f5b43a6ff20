// The picture of what lies behind transmissive surfaces, which the transparent step makes. Elsewhere it is empty,
// and glass is only blended.
#ifndef FOGBOW_BACKDROP
#define FOGBOW_BACKDROP

#include "fogbow/fog.glsl"

layout(set = 3, binding = 30) uniform sampler2D fogbowBackdrop;         // premultiplied and fogged, with mips
layout(set = 3, binding = 31) uniform sampler2D fogbowBackdropNearness; // see backdrop-nearness.frag; with mips
layout(set = 3, binding = 32) uniform sampler2D fogbowGlassDepth;       // of the nearest transmissive surface, and its spread

layout(constant_id = 139) const int INTO_BACKDROP = 0; // 1: the pass adds what lies behind that surface to the backdrop

// Of the surface that was shaded last: the share of the light from behind that it passes, and the backdrop's alpha there.
float backdropShare = 0.0, backdropCoverage = 1.0;

// The mip level that blurs the backdrop as a cone of rays from a position does. `spread` is the tangent of the angle
// that holds half of them. The backdrop's distance is averaged over the cone, so the blur has no edges of its own.
float backdropLevel(vec3 position, float spread) {
    vec2 uv = project(position).xy;
    float depth = viewDepth(position), top = float(textureQueryLevels(fogbowBackdrop) - 1), nearness = 0.0;
    // A B-spline that is a texel wide holds half its weight within 0.75 texels.
    float texels = spread * 0.5 * frame.size.y * abs(frame.projection[1][1]) / 0.75;
    float level = top;
    for (int i = 0; i < 3; i++) {
        if (i > 0) {
            // A plain background looks the same under any blur, so there the estimate from the wider cone stands.
            vec2 mean = textureLod(fogbowBackdropNearness, uv, level).rg;
            nearness = mix(nearness, mean.x / max(mean.y, 1e-6), saturate(4.0 * mean.y));
        }
        float gap = frame.orthographic != 0.0 ? mix(frame.far, frame.near, nearness) - depth : 1.0 - nearness * depth / frame.near;
        level = min(log2(length(vec2(texels * max(gap, 0.0), 1.0))), top);
    }
    return level;
}

// One mip level, under a cubic B-spline: Sigg and Hadwiger 2005, "Fast Third-Order Texture Filtering".
vec4 smoothBackdrop(vec2 uv, float level) {
    if (level == 0.0) return textureLod(fogbowBackdrop, uv, 0.0);
    vec2 size = max(floor(vec2(textureSize(fogbowBackdrop, 0)) / exp2(level)), 1.0);
    vec2 at = uv * size - 0.5, whole = floor(at), f = at - whole, g = 1.0 - f;
    vec2 second = (3.0 * f * f * f - 6.0 * f * f + 4.0) / 6.0, fourth = f * f * f / 6.0, before = g * g * g / 6.0 + second;
    vec2 a = (whole - 0.5 + second / before) / size, b = (whole + 1.5 + fourth / (1.0 - before)) / size;
    return mix(mix(textureLod(fogbowBackdrop, b, level), textureLod(fogbowBackdrop, vec2(a.x, b.y), level), before.x),
               mix(textureLod(fogbowBackdrop, vec2(b.x, a.y), level), textureLod(fogbowBackdrop, a, level), before.x), before.y);
}

vec4 blurredBackdrop(vec2 uv, float level) {
    uv = clamp(uv, 0.0, 1.0);
    return mix(smoothBackdrop(uv, floor(level)), smoothBackdrop(uv, ceil(level)), fract(level));
}

// The backdrop as it looks from a position. The fog between that and the eye is applied when the pixel is written.
vec3 withoutFogBefore(vec3 position, vec4 backdrop) {
    if (!FOGGED) return backdrop.rgb;
    float f = max(fogFactor(position), 1e-3);
    return max(backdrop.rgb - (1.0 - f) * backdrop.a * frame.fogColor, 0.0) / f;
}

// How much of its pixel the surface that was shaded last hides. Where the backdrop is empty, it stays see-through.
float glassCoverage() {
    return 1.0 - backdropShare * (1.0 - backdropCoverage);
}

// The premultiplied colour with which a transmissive surface is blended over the picture.
vec4 glassLayer(vec3 color, float opacity, vec2 pixel) {
    vec4 here = textureLod(fogbowBackdrop, pixel / frame.size, 0.0), layer = mix(here, vec4(color, glassCoverage()), opacity);
    if (INTO_BACKDROP == 0) return layer;
    // Deeper layers may have been drawn since the backdrop was copied. They show through, though unbent and untinted:
    // the blend adds a share of the picture, and as much of the copy is taken off.
    vec4 most = layer / max(here, 1e-6) + vec4(lessThan(here, vec4(1e-6)));
    return max(layer - min(min(min(most.r, most.g), min(most.b, most.a)), mix(1.0, backdropShare, opacity)) * here, 0.0);
}

#endif
