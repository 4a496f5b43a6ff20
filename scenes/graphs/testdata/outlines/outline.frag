#version 450
// Four bilinear taps make a 3x3 tent, which takes the stairs out of the marks.

layout(binding = 0) uniform sampler2D edges;
layout(push_constant) uniform Params {
    vec3 ink;
    float strength;
};
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    vec2 d = 0.5 / vec2(textureSize(edges, 0));
    float edge = texture(edges, uv + d).r + texture(edges, uv - d).r +
                 texture(edges, uv + vec2(d.x, -d.y)).r + texture(edges, uv + vec2(-d.x, d.y)).r;
    result = strength * smoothstep(0.0, 3.0, edge) * vec4(ink, 1.0);
}
