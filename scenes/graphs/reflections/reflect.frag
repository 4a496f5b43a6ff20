#version 450
// Adds the traced light, a little blurred, by the Fresnel term of Schlick 1994.
#include "fogbow/surface.glsl"

layout(binding = 0) uniform sampler2D mirrored;
layout(push_constant) uniform Params { float strength; };
layout(location = 0) out vec4 result;

void main() {
    Surface s = readSurface();
    vec3 light = vec3(0.0);
    for (int i = 0; i < 12; i++) {
        light += textureLod(mirrored, (gl_FragCoord.xy + 2.0 * spiralPoint(i, 12, 0.0)) / frame.size, 0.0).rgb / 12.0;
    }
    float grazing = power(saturate(1.0 - dot(s.normal, towardEye(s.position))), 5.0);
    vec3 fresnel = mix(mix(vec3(0.04), s.diffuse, s.metallic), vec3(1.0), grazing);
    result = vec4(strength * (1.0 - smoothstep(0.2, 0.3, s.roughness)) * fresnel * light, 0.0);
}
