#version 450
// Four bilinear taps make a 3x3 tent, which takes the stairs out of the marks.
#include "fogbow/frame.glsl"

layout(binding = 0) uniform sampler2D edges;
layout(push_constant) uniform Params {
    vec3 ink;
    float strength;
};
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    vec2 d = 0.5 / frame.size;
    vec2 edge = texture(edges, uv + d).xy + texture(edges, uv - d).xy +
                texture(edges, uv + vec2(d.x, -d.y)).xy + texture(edges, uv + vec2(-d.x, d.y)).xy;
    result = saturate(strength) * smoothstep(0.0, 3.0, edge.x) * vec4(mix(frame.fogColor, ink, edge.y / max(edge.x, 1e-6)), 1.0);
}
