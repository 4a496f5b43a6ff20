// The terms of glTF 2.0's metallic-roughness model, from appendix B of its specification. alpha is roughness^2.
#ifndef FOGBOW_MICROFACET
#define FOGBOW_MICROFACET

#include "fogbow/constants.glsl"

const float DIELECTRIC_F0 = 0.04;

// Trowbridge-Reitz (GGX).
float distributionGGX(float nDotH, float alpha) {
    float a2 = alpha * alpha, d = max(nDotH * nDotH * (a2 - 1.0) + 1.0, a2);
    return a2 / (PI * d * d);
}

// Heitz 2014: Smith's height-correlated masking and shadowing, over 4 N.L N.V.
float visibilityGGX(float nDotL, float nDotV, float alpha) {
    float a2 = alpha * alpha;
    float sum = nDotL * sqrt(a2 + (1.0 - a2) * nDotV * nDotV) + nDotV * sqrt(a2 + (1.0 - a2) * nDotL * nDotL);
    return 0.5 / max(sum, 1e-6);
}

// Schlick 1994: F = f0 + (1 - f0) * this.
float fresnelWeight(float vDotH) {
    float x = saturate(1.0 - vDotH), x2 = x * x;
    return x2 * x2 * x;
}

// Half vector i of n, about +Z, distributed as GGX: Walter et al. 2007, on Hammersley's points.
vec3 sampleGGX(int i, int n, float alpha) {
    float u = (float(i) + 0.5) / float(n), angle = 2.0 * PI * float(bitfieldReverse(uint(i))) / 4294967296.0;
    float cos2 = (1.0 - u) / (1.0 + (alpha * alpha - 1.0) * u);
    return vec3(sqrt(max(1.0 - cos2, 0.0)) * vec2(cos(angle), sin(angle)), sqrt(cos2));
}

#endif
