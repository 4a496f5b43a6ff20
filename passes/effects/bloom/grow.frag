#version 450
// Enlarges a mip, as a premultiplied layer that covers `spread` of the next larger one.
#include "tent.glsl"

layout(binding = 0) uniform sampler2D source;
layout(push_constant) uniform Params { float spread; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    result = clamp(spread, 0.0, 1.0) * vec4(tent(source, uv).rgb, 1.0);
}
