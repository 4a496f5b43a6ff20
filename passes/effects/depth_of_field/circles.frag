#version 450
// The radius of the circle of confusion in pixels, which is negative before the plane of focus.
// Potmesil and Chakravarty 1981: it grows as 1 - focus / depth.
#include "lens.glsl"

layout(binding = 0) uniform sampler2D depths;
layout(binding = 1) uniform sampler2D plane;
layout(push_constant) uniform Params { float blur; };
layout(location = 0) in vec2 uv;
layout(location = 0) out float result;

void main() {
    float depth = texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r, focus = texelFetch(plane, ivec2(0), 0).r;
    float share = depth > 0.0 ? 1.0 - focus / max(viewDepth(positionFromDepth(uv, depth)), 1e-18) : 1.0;
    result = largestCircle(blur) * clamp(0.5 * share, -1.0, 1.0);
}
