#version 450
layout(binding = 0) uniform sampler2D mean;
layout(location = 0) out vec4 result;

void main() {
    result = texelFetch(mean, ivec2(gl_FragCoord.xy), 0);
}
