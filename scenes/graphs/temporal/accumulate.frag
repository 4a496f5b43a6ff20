#version 450
// Karis 2014, "High Quality Temporal Supersampling".
#include "fogbow/tonemap.glsl"

layout(binding = 0) uniform sampler2D current;
layout(binding = 1) uniform sampler2D motions;
layout(binding = 2) uniform sampler2D past;
layout(push_constant) uniform Params { float frames; }; // the most that are averaged
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
layout(location = 1) out vec4 kept;

void main() {
    vec4 now = textureLod(current, uv, 0.0);
    vec3 low = now.rgb, high = now.rgb;
    vec2 motion = vec2(0.0); // the longest nearby, so that an edge moves with its object
    for (int i = 0; i < 9; i++) {
        vec2 near = uv + vec2(i % 3 - 1, i / 3 - 1) / frame.size, moved = textureLod(motions, near, 0.0).xy;
        vec3 color = textureLod(current, near, 0.0).rgb;
        low = min(low, color);
        high = max(high, color);
        if (dot(moved, moved) > dot(motion, motion)) motion = moved;
    }

    // History starts as zeros, so the first frame counts in full. A colour that is no longer anywhere nearby
    // has been uncovered or lit anew, and would leave a ghost.
    vec2 before = uv - motion;
    vec4 old = textureLod(past, before, 0.0);
    float count = before == clamp(before, 0.0, 1.0) ? old.a + 1.0 : 1.0;
    count = min(count, max(frames / (1.0 + length(motion * frame.size)), 1.0)); // each resampling blurs a little
    kept = vec4(mix(clamp(old.rgb, low, high), now.rgb, 1.0 / count), count);
    result = vec4(kept.rgb, now.a);
}
