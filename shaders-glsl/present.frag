#version 450
// Widens a finished picture for a window with ten bits a channel, which not every device can blit into.

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
layout(binding = 0) uniform sampler2D source;
layout(push_constant) uniform Params { int blueFirst; };

void main() {
    vec3 color = textureLod(source, uv, 0.0).rgb;
    result = vec4(blueFirst != 0 ? color.bgr : color, 1.0);
}
