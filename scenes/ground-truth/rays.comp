#version 450
#include "fogbow/trace.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, rgba16f) writeonly uniform image2D result;

void main() {
    Hit hit = traceNearest(vec3(0.0), viewRay((vec2(gl_GlobalInvocationID.xy) + 0.5) / frame.size), 1e30);
    if (all(lessThan(gl_GlobalInvocationID.xy, uvec2(frame.size)))) imageStore(result, ivec2(gl_GlobalInvocationID.xy), vec4(hit.barycentrics, 0.0, 1.0));
}
