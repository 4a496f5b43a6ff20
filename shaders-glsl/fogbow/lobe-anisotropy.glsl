// KHR_materials_anisotropy.
#ifndef FOGBOW_LOBE_ANISOTROPY
#define FOGBOW_LOBE_ANISOTROPY

#include "fogbow/lobe.glsl"

// The direction in which the surface is rougher, the one across that, and GGX's alpha along each.
vec3 grainAlong, grainAcross;
vec2 grainAlpha;

void prepareAnisotropyLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    vec3 along = cos(layers.anisotropyRotation) * layers.tangent + sin(layers.anisotropyRotation) * layers.bitangent;
    grainAcross = unit(cross(s.normal, along));
    grainAlong = cross(grainAcross, s.normal);
    float alpha = s.roughness * s.roughness;
    grainAlpha = max(vec2(mix(alpha, 1.0, layers.anisotropy * layers.anisotropy), alpha), 2e-3);
    base.roughness = sqrt(sqrt(0.5 * dot(grainAlpha, grainAlpha)));
}

// The length of a direction in the space where the surface is isotropic with an alpha of 1: Heitz 2014.
float grainLength(vec3 n, vec3 d) {
    return length(vec3(grainAlpha * vec2(dot(grainAlong, d), dot(grainAcross, d)), dot(n, d)));
}

// Burley 2012, "Physically-Based Shading at Disney", with height-correlated masking.
void directAnisotropyLobe(Surface s, Layers layers, vec3 v, LobeBase base, vec3 l, inout LobeLight light) {
    vec3 n = s.normal, h = unit(l + v), scaled = vec3(vec2(dot(grainAlong, h), dot(grainAcross, h)) / grainAlpha, dot(n, h));
    float nDotL = max(dot(n, l), 0.0), squared = max(dot(scaled, scaled), 1e-6);
    float visibility = 0.5 / max(nDotL * grainLength(n, v) + abs(dot(n, v)) * grainLength(n, l), 1e-6);
    light.mirror = vec3(nDotL * visibility / (grainAlpha.x * grainAlpha.y * squared * squared));
}

// The lobe is taken as a row of isotropic ones, whose normals lean along the grain. GGX's slopes along one axis have
// the quantiles alpha u / sqrt(1 - u^2), for u of -1..1. Each counts by how much of it is seen and lit.
void indirectAnisotropyLobe(Surface s, Layers layers, vec3 v, LobeBase base, inout LobeLight light) {
    if (!litByEnvironment()) return;
    const int taps = 16;
    float spread = sqrt(max(grainAlpha.x * grainAlpha.x - grainAlpha.y * grainAlpha.y, 0.0));
    vec4 sum = vec4(light.mirror, 1.0) * 1e-4;
    for (int i = 0; i < taps; i++) {
        float u = (2.0 * float(i) + 1.0) / float(taps) - 1.0;
        vec3 leaning = s.normal + grainAlong * spread * u * inversesqrt(1.0 - u * u), h = unit(leaning), l = reflect(-v, h);
        float nDotL = max(dot(s.normal, l), 0.0), weight = max(dot(v, leaning), 0.0) * nDotL / (nDotL + grainLength(s.normal, l) + 1e-6);
        float gap = 2.0 / float(taps) * spread * pow(1.0 - u * u, -1.5) / dot(leaning, leaning); // the angle to the next normal
        sum += weight * vec4(glossySurroundings(s, h, v, sqrt(min(length(vec2(grainAlpha.y, 0.6 * gap)), 1.0))), 1.0);
    }
    light.mirror = sum.rgb / sum.a;
}

#endif
