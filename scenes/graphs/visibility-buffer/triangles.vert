#version 450
#include "fogbow/scene.glsl"

layout(location = 0) flat out uvec2 triangle;
layout(location = 1) out vec2 barycentrics;

void main() {
    int corner = gl_VertexIndex % 3;
    triangle = uvec2(gl_InstanceIndex, gl_VertexIndex / 3);
    barycentrics = vec2(corner == 1, corner == 2);
    gl_Position = frame.viewProjection * vec4(sceneCorner(triangle.x, triangle.y, corner), 1.0);
}
