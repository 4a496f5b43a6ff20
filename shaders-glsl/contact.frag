#version 450
// The share of the light from above that the casters block, from the map of heights.frag. The light falls off from the
// zenith as cos^2, and a blocker counts less with its distance along the ground, as (1 - (r / reach)^2)^2.
// Each slice of the sky is a mask of equal shares: Therrien et al. 2023, "Screen Space Indirect Lighting with
// Visibility Bitmask". The 4x4 texels of a block take different slices, and contact-blur.frag joins them.
#include "fogbow/constants.glsl"

layout(binding = 0) uniform sampler2D source;
layout(push_constant) uniform Shadow { float reach; }; // in sides of the map
layout(location = 0) in vec2 uv;
layout(location = 0) out float result;

const float GLASS_SHARE = 0.4; // of a solid's shadow

// The shares of a slice that lie below a point.
uint sharesBelow(float height, float distance, float rounding) {
    float h = max(height, 0.0), sine2 = h * h / (h * h + distance * distance + 1e-12);
    return (1u << min(uint(31.0 * sine2 * sine2 + rounding), 31u)) - 1u;
}

void main() {
    const int slices = 8, steps = 14;
    ivec2 at = ivec2(gl_FragCoord.xy);
    int member = (at.x & 3) + 4 * (at.y & 3);
    float catcher = texelFetch(source, at, 0).b, level = catcher > -1e3 ? catcher : 0.0, blocked = 0.0;
    for (int slice = 0; slice < slices; slice++) {
        float turn = float(16 * slice + (7 * member & 15)) / float(16 * slices), jitter = fract(0.618034 * float(slices * member + slice));
        vec2 heading = vec2(cos(2.0 * PI * turn), sin(2.0 * PI * turn));
        uint covered = 0u, coveredBySolids = 0u;
        for (int i = 0; i < steps; i++) {
            vec3 r = (float(i) + vec3(0.0, jitter, 1.0)) / float(steps);
            r *= 0.3 + 0.7 * r; // dense near the contact
            vec4 column = textureLod(source, uv + reach * r.y * heading, 0.0);
            vec2 span = column.rg * vec2(1.0, -1.0) - level;
            uint hit = sharesBelow(span.x, reach * r.x, jitter) & ~sharesBelow(span.y, reach * r.z, jitter);
            float fade = 1.0 - r.y * r.y;
            uint solid = hit & ~sharesBelow(-column.a - level, reach * r.z, jitter);
            blocked += fade * fade * mix(float(bitCount(solid & ~coveredBySolids)), float(bitCount(hit & ~covered)), GLASS_SHARE);
            covered |= hit;
            coveredBySolids |= solid;
        }
    }
    result = blocked / float(31 * slices);
}
