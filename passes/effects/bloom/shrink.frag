#version 450
// Jimenez 2014, "Next Generation Post Processing in Call of Duty": 13 bilinear taps, which keep a small
// bright spot from flickering as it crosses texels.

layout(binding = 0) uniform sampler2D source;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

vec3 tap(float x, float y) {
    return textureLod(source, uv + vec2(x, y) / vec2(textureSize(source, 0)), 0.0).rgb;
}

void main() {
    vec3 inner = tap(0, 0) + tap(-1, -1) + tap(1, -1) + tap(-1, 1) + tap(1, 1);
    vec3 sides = tap(-2, 0) + tap(2, 0) + tap(0, -2) + tap(0, 2);
    vec3 corners = tap(-2, -2) + tap(2, -2) + tap(-2, 2) + tap(2, 2);
    result = vec4(inner / 8.0 + sides / 16.0 + corners / 32.0, 1.0);
}
