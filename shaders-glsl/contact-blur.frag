#version 450
// A blur in which each of the 4x4 texels of contact.frag's blocks has the same weight.

layout(binding = 0) uniform sampler2D source;
layout(location = 0) in vec2 uv;
layout(location = 0) out float result;

void main() {
    const float weights[7] = float[](0.25, 0.5, 0.75, 1.0, 0.75, 0.5, 0.25);
    vec2 texel = 1.0 / vec2(textureSize(source, 0));
    float sum = 0.0;
    for (int y = 0; y < 7; y++) {
        for (int x = 0; x < 7; x++) sum += weights[x] * weights[y] * textureLod(source, uv + texel * vec2(x - 3, y - 3), 0.0).r;
    }
    result = sum / 16.0;
}
