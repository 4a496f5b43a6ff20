#version 450
// Karis 2014, "High Quality Temporal Supersampling".
#include "fogbow/frame.glsl"

layout(binding = 0) uniform sampler2D current;
layout(binding = 1) uniform sampler2D motions;
layout(binding = 2) uniform sampler2D means;
layout(binding = 3) uniform sampler2D states;
layout(binding = 4) uniform sampler2D depths;
layout(push_constant) uniform Params { float frames; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
layout(location = 1) out vec4 mean;
layout(location = 2) out vec4 state;

const float A = -0.65; // sharper than Catmull-Rom's -0.5, whose slight blur adds up from frame to frame

// The last frame's mean through the cubic filter of Keys 1981, in nine bilinear taps.
vec4 meanAt(vec2 at) {
    vec2 first = floor(at * frame.size - 0.5) + 0.5, f = at * frame.size - first, g = 1.0 - f;
    vec2 weights[3] = vec2[](A * f * g * g, 1.0 - A * f * g, A * f * f * g);
    vec2 places[3] = vec2[](first - 1.0, first + f * (f * (2.0 * A + 3.0 - (A + 2.0) * f) - A) / weights[1], first + 2.0);
    vec4 sum = vec4(0.0);
    for (int y = 0; y < 3; y++) {
        for (int x = 0; x < 3; x++) sum += weights[x].x * weights[y].y * textureLod(means, vec2(places[x].x, places[y].y) / frame.size, 0.0);
    }
    return sum;
}

// Light above white counts for less, or a bright edge would stay jagged.
float weightOf(vec4 c) {
    return 1.0 / max(frame.exposure * max(c.r, max(c.g, c.b)), 1.0);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 now = texelFetch(current, pixel, 0), low = now, high = now;
    ivec2 nearest = pixel; // its motion is taken, so that an edge moves with its object
    float front = texelFetch(depths, pixel, 0).r;
    for (int i = 0; i < 9; i++) {
        ivec2 near = clamp(pixel + ivec2(i % 3, i / 3) - 1, ivec2(0), ivec2(frame.size) - 1);
        vec4 color = texelFetch(current, near, 0);
        float depth = texelFetch(depths, near, 0).r;
        low = min(low, color);
        high = max(high, color);
        if (depth > front) {
            front = depth;
            nearest = near;
        }
    }
    vec2 motion = texelFetch(motions, nearest, 0).xy;

    // History starts as zeros, so the first frame counts in full. A colour that is no longer anywhere nearby
    // has been uncovered or lit anew, and would leave a ghost.
    vec2 before = clamp(uv - motion, 0.0, 1.0);
    vec4 old = clamp(meanAt(before), low, high);
    vec3 last = textureLod(states, before, 0.0).xyz;
    vec2 speed = clamp(motion * frame.size, -1e4, 1e4);
    // What moved otherwise was another surface.
    float count = 1.0 + (before == uv - motion ? last.z * saturate(1.25 - distance(speed, last.xy) / (1.0 + 0.1 * length(speed))) : 0.0);
    count = min(count, max(frames / (1.0 + min(length(speed), 1.0)), 1.0)); // each resampling blurs a little
    state = vec4(speed, count, 0.0);
    float fresh = weightOf(now);
    result = mean = mix(old, now, fresh / (fresh + (count - 1.0) * weightOf(old)));
}
