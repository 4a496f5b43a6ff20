#version 450
// The view depth that is in focus, or 0 if there is nothing to focus on.
#include "fogbow/frame.glsl"

layout(binding = 0) uniform sampler2D depths;
layout(push_constant) uniform Params { float focus; };
layout(location = 0) out float result;

const int TRIES = 256, RANKED = 48;

// The points of the scene that are closest to the picture's centre are ranked by depth, and the first quartile is taken:
// a subject stands before its background.
void main() {
    result = max(focus, 0.0);
    if (result > 0.0) return;
    float found[RANKED];
    int count = 0;
    for (int i = 0; i < TRIES && count < RANKED; i++) {
        vec2 uv = 0.5 + (i == 0 ? 0.0 : 0.5) * spiralPoint(i, TRIES, 0.0);
        float depth = textureLod(depths, uv, 0.0).r;
        if (depth > 0.0) found[count++] = viewDepth(positionFromDepth(uv, depth));
    }
    for (int i = 0; i < count; i++) {
        int nearer = 0;
        for (int j = 0; j < count; j++) nearer += int(found[j] < found[i]);
        if (nearer <= count / 4) result = max(result, found[i]);
    }
}
