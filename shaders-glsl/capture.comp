#version 450
// Copies the environment into a cube map of a handy size, averaging where the source is finer.
#include "fogbow/cube.glsl"
#include "fogbow/environment.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(constant_id = 0) const int TAPS = 1; // along each side of a texel
layout(binding = 0, rgba16f) uniform writeonly imageCube result;

void main() {
    ivec3 at = ivec3(gl_GlobalInvocationID);
    int size = imageSize(result).x;
    if (max(at.x, at.y) >= size) return;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < TAPS * TAPS; i++) {
        sum += environmentPicture(cubeDirection(ivec3(at.xy * TAPS + ivec2(i % TAPS, i / TAPS), at.z), size * TAPS), 0.0);
    }
    imageStore(result, at, vec4(min(sum / float(TAPS * TAPS), HALF_MAX), 1.0));
}
