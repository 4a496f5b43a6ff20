#version 450
// One draw for each opaque instance.
#include "fogbow/scene.glsl"

layout(local_size_x = 64) in;
layout(binding = 0) writeonly buffer Draws { uvec4 list[]; } draws;

void main() {
    uint i = gl_GlobalInvocationID.x;
    bool drawn = i < sceneInstances() && !sceneInstance(i).blended;
    draws.list[i] = uvec4(drawn ? 3u * sceneInstance(i).triangles : 0u, 1u, 0u, i);
}
