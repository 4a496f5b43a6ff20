#version 450
#include "fogbow/surface.glsl"

layout(location = 0) out vec4 base;
layout(location = 1) out vec4 facing;
layout(location = 2) out vec4 glow;

void main() {
    Surface s = readSurface();
    cutOut(s.alpha);
    base = vec4(s.diffuse, s.metallic);
    facing = vec4(s.normal, s.roughness);
    glow = vec4(s.emission, s.occlusion);
}
