#version 450
// The built-in material, behind the air that lies between it and the eye.
#include "fogbow/material.glsl"
#include "air.glsl"

layout(binding = 0) uniform sampler3D air;

void main() {
    Surface s = readSurface();
    float depth = length(s.position) / AIR_REACH - 0.5 / float(textureSize(air, 0).z);
    vec4 fog = textureLod(air, vec3(gl_FragCoord.xy / frame.size, depth), 0.0);
    writeSurface(s, (1.0 - fog.a) * shade(s) + fog.rgb);
}
