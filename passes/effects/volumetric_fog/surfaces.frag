#version 450
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/surface.glsl"

layout(location = 0) out vec4 result;

void main() {
    result = airBefore(vPosition);
}
