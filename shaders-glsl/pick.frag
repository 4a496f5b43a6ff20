#version 450
// Says which surface is seen, and where.
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/surface.glsl"

layout(location = 0) out uvec4 id;
layout(location = 1) out vec4 position;

void main() {
    cutOut();
    id = uvec4(vID, 0u, 0u);
    position = vec4(vPosition, 1.0);
}
