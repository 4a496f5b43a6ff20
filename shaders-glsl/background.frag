#version 450
// The background, where it has to go through a tone map and so cannot be a clear colour.
#include "fogbow/tonemap.glsl"

layout(push_constant) uniform Background { vec4 color; };
layout(location = 0) out vec4 result;

void main() {
    result = vec4(finishColor(color.rgb), 1.0);
}
