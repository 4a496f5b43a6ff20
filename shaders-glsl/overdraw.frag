#version 450
// Adds 1 for each fragment.
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/surface.glsl"

layout(location = 0) out vec4 count;

void main() {
    cutOut();
    count = vec4(1.0);
}
