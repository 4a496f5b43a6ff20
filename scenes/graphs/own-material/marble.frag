#version 450
// Stone with veins of gold: turbulence bends a stack of planes, after Perlin 1985, "An Image Synthesizer".
#include "fogbow/material.glsl"

const vec3 GOLD = vec3(1.0, 0.71, 0.29);

// Each octave of sines pushes the point about for the next, which is turbulence without a table.
vec3 swirl(vec3 p) {
    for (float f = 1.3; f < 40.0; f *= 1.9) p += 0.42 / f * sin(f * p.yzx + 1.7 * f);
    return p;
}

void main() {
    Surface s = readSurface();
    float layer = dot(swirl(s.position + frame.eye), vec3(1.1, 1.7, 0.6));
    float away = abs(fract(layer) - 0.5), blur = fwidth(layer) + 1e-4;
    float vein = 1.0 - smoothstep(0.03 - blur, 0.03 + blur, away);
    vec3 stone = s.diffuse * mix(0.55, 1.0, smoothstep(0.0, 0.35, away)) * (0.94 + 0.06 * sin(44.0 * layer));

    s.ambient = s.diffuse = mix(stone, GOLD, vein);
    s.metallic = vein;
    s.roughness = mix(s.roughness, 0.35, vein);
    writeSurface(s, shade(s));
}
