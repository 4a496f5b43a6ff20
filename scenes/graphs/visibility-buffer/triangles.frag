#version 450
#include "fogbow/scene.glsl"

layout(location = 0) flat in uvec2 triangle;
layout(location = 1) in vec2 barycentrics;
layout(location = 0) out uvec4 result;

void main() {
    SceneInstance instance = sceneInstance(triangle.x);
    bool front = gl_FrontFacing == determinant(mat3(instance.transform)) > 0.0;
    if (!(front ? instance.front : instance.back) || inSceneHole(triangle.x, triangle.y, barycentrics)) discard;
    result = uvec4(triangle.x + 1u, triangle.y, floatBitsToUint(barycentrics));
}
