#version 450
#include "fogbow/constants.glsl"

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) readonly buffer Exposure { float exposure; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    vec4 color = texture(source, uv);
    result = vec4(min(exposure * color.rgb, HALF_MAX), color.a);
}
