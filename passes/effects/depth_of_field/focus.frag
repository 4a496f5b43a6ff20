#version 450
// The view depth that is in focus, or 0 if there is nothing to focus on.
#include "fogbow/frame.glsl"

layout(binding = 0) uniform sampler2D depths;
layout(push_constant) uniform Params { float focus; };
layout(location = 0) out float result;

const int TRIES = 1024;

void main() {
    result = max(focus, 0.0);
    for (int i = 0; i < TRIES && result == 0.0; i++) {
        vec2 uv = 0.5 + (i == 0 ? 0.0 : 0.5) * spiralPoint(i, TRIES, 0.0);
        float depth = textureLod(depths, uv, 0.0).r;
        if (depth > 0.0) result = viewDepth(positionFromDepth(uv, depth));
    }
}
