#version 450
// After Lottes 2009, "FXAA". Edges are found in about the values that a screen shows, and blended in linear light.
#include "fogbow/tonemap.glsl"

layout(binding = 0) uniform sampler2D source;
layout(push_constant) uniform Params { float threshold, subpixel; };
layout(location = 0) out vec4 result;

const int STEPS = 16;         // how far an edge is followed, in pixels
const float FAINTEST = 0.03;  // the least contrast in the dark

vec4 colorAt(ivec2 offset) {
    return texelFetch(source, clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), textureSize(source, 0) - 1), 0);
}

// Coverage counts too, so that a dark outline on a transparent background is found.
float lumaAt(ivec2 offset) {
    vec4 c = colorAt(offset);
    return sqrt(saturate(frame.exposure * luminance(c.rgb))) - 0.25 * (1.0 - saturate(c.a));
}

// Light above white counts for less, or a bright edge would stay jagged.
float weightOf(vec4 c) {
    return 1.0 / max(frame.exposure * max(c.r, max(c.g, c.b)), 1.0);
}

// Follows the edge between this row and the one across it. Gives the distance to its end, and how the luma leaves it there.
vec2 endOfEdge(ivec2 along, ivec2 across, float middle, float contrast) {
    for (int i = 1; i <= STEPS; i++) {
        float change = 0.5 * (lumaAt(i * along) + lumaAt(i * along + across)) - middle;
        if (abs(change) > 0.25 * contrast) return vec2(float(i) - 0.5, change);
    }
    return vec2(STEPS, 0.0);
}

void main() {
    result = colorAt(ivec2(0));
    float m = lumaAt(ivec2(0)), n = lumaAt(ivec2(0, -1)), s = lumaAt(ivec2(0, 1)), w = lumaAt(ivec2(-1, 0)), e = lumaAt(ivec2(1, 0));
    float brightest = max(m, max(max(n, s), max(w, e))), range = brightest - min(m, min(min(n, s), min(w, e)));
    if (range < max(FAINTEST, threshold * brightest)) return;

    float nw = lumaAt(ivec2(-1, -1)), ne = lumaAt(ivec2(1, -1)), sw = lumaAt(ivec2(-1, 1)), se = lumaAt(ivec2(1, 1));
    bool level = abs(nw + sw - 2.0 * w) + 2.0 * abs(n + s - 2.0 * m) + abs(ne + se - 2.0 * e) >=
                 abs(nw + ne - 2.0 * n) + 2.0 * abs(w + e - 2.0 * m) + abs(sw + se - 2.0 * s);
    ivec2 along = level ? ivec2(1, 0) : ivec2(0, 1), across = along.yx;
    float other = level ? s : e, opposite = level ? n : w;
    if (abs(opposite - m) > abs(other - m)) {
        other = opposite;
        across = -across;
    }
    float middle = 0.5 * (m + other);
    vec2 ahead = endOfEdge(along, across, middle, abs(other - m)), behind = endOfEdge(-along, across, middle, abs(other - m));
    vec2 end = ahead.x < behind.x ? ahead : behind;
    float share = end.y * (m - middle) < 0.0 ? 0.5 - end.x / (ahead.x + behind.x) : 0.0;

    float lone = smoothstep(0.0, 1.0, abs((2.0 * (n + s + w + e) + nw + ne + sw + se) / 12.0 - m) / range);
    share = max(share, saturate(subpixel) * lone * lone);
    vec4 beside = colorAt(across);
    vec2 weights = vec2((1.0 - share) * weightOf(result), share * weightOf(beside));
    result = (weights.x * result + weights.y * beside) / (weights.x + weights.y);
}
