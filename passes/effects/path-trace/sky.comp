#version 450
// How bright each cell of the sky is. Ambient light is a sky of one colour.
#include "fogbow/scene.glsl"
#include "sky.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, r32f) uniform image2D result;

void main() {
    if (sceneAge() > 0u) return;
    const ivec2 taps = ivec2(8, 4);
    float sum = 0.0;
    for (int i = 0; i < taps.x * taps.y; i++) {
        vec2 at = vec2(gl_GlobalInvocationID.xy) + (vec2(i % taps.x, i / taps.x) + 0.5) / vec2(taps);
        sum += luminance(environment(skyDirection(at / float(1 << SKY_LEVELS))));
    }
    imageStore(result, ivec2(gl_GlobalInvocationID.xy), vec4(max(sum / float(taps.x * taps.y) + luminance(frame.ambient), 0.0)));
}
