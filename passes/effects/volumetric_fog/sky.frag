#version 450
#include "fogbow/published.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    result = airAlong(uv, HALF_MAX);
}
