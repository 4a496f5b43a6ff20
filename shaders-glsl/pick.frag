#version 450
// Says which surface is seen, and where.
// It may follow a material's own shader, so its names are reserved ones.
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/surface.glsl"

layout(location = 0) out uvec4 fogbowPickedID;
layout(location = 1) out vec4 fogbowPickedPosition;

void main() {
    cutOut();
    fogbowPickedID = uvec4(vID, 0u, 0u);
    fogbowPickedPosition = vec4(vPosition, 1.0);
}
