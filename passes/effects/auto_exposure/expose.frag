#version 450
#include "fogbow/constants.glsl"

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) readonly buffer Exposure { float stops, measured; };
layout(location = 0) out vec4 result;

void main() {
    vec4 color = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    result = vec4(min(exp2(stops) * color.rgb, HALF_MAX), color.a);
}
