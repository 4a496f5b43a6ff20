#version 450
// One mip level of a cube map from a level of the same or twice its size.
#include "fogbow/cube.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0) uniform samplerCube source;
layout(binding = 1, rgba16f) uniform writeonly imageCube result;

void main() {
    ivec3 at = ivec3(gl_GlobalInvocationID);
    int size = imageSize(result).x;
    if (max(at.x, at.y) < size) imageStore(result, at, textureLod(source, cubeDirection(at, size), 0.0));
}
