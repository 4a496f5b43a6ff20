#version 450
// Enlarges through a 3x3 tent, as a premultiplied layer that covers `spread` of the target.

layout(binding = 0) uniform sampler2D source;
layout(push_constant) uniform Params { float spread; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    vec2 texel = 1.0 / vec2(textureSize(source, 0));
    vec3 sum = vec3(0.0);
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
            sum += float((2 - abs(x)) * (2 - abs(y))) * textureLod(source, uv + vec2(x, y) * texel, 0.0).rgb;
        }
    }
    result = clamp(spread, 0.0, 1.0) * vec4(sum / 16.0, 1.0);
}
