// Anisotropic GGX about +Z, and the sheen of cloth.
#include "fogbow/lobe-sheen.glsl"

const float MIN_ALPHA = 1e-3;

float ggxDistribution(vec3 h, vec2 alpha) {
    vec3 scaled = vec3(h.xy / alpha, h.z);
    float squared = dot(scaled, scaled);
    return 1.0 / (PI * alpha.x * alpha.y * squared * squared);
}

float ggxLength(vec3 d, vec2 alpha) {
    return length(vec3(alpha * d.xy, d.z));
}

// Returns the lobe times N.L, without a Fresnel term, and the density with which visibleNormal leads to l.
vec2 ggxReflection(vec3 v, vec3 l, vec2 alpha) {
    if (l.z <= 0.0 || v.z <= 0.0) return vec2(0.0);
    float toViewer = ggxLength(v, alpha);
    return 0.5 * ggxDistribution(unit(v + l), alpha) * vec2(l.z / (l.z * toViewer + v.z * ggxLength(l, alpha)), 1.0 / (v.z + toViewer));
}

// Dupuy and Benyoub 2023, "Sampling Visible GGX Normals with Spherical Caps".
vec3 visibleNormal(vec3 v, vec2 alpha, vec2 u) {
    vec3 stretched = unit(vec3(alpha * v.xy, v.z));
    float z = (1.0 - u.y) * (1.0 + stretched.z) - stretched.z;
    vec3 h = vec3(sqrt(saturate(1.0 - z * z)) * vec2(cos(2.0 * PI * u.x), sin(2.0 * PI * u.x)), z) + stretched;
    return unit(vec3(alpha * h.xy, max(h.z, 1e-9)));
}

vec2 hammersley(int i, int n) {
    return (vec2(float(bitfieldReverse(uint(i))) / 4294967296.0 * float(n), i) + 0.5) / float(n);
}

// The scale and the bias of f0 in what the lobe returns of white light.
vec2 ggxAlbedo(vec3 v, vec2 alpha, int samples) {
    vec2 sum = vec2(0.0);
    for (int i = 0; i < samples; i++) {
        vec3 h = visibleNormal(v, alpha, hammersley(i, samples));
        vec2 lobe = ggxReflection(v, reflect(-v, h), alpha);
        float weight = fresnelWeight(dot(v, h));
        if (lobe.y > 0.0) sum += lobe.x / lobe.y * vec2(1.0 - weight, weight);
    }
    return sum / float(samples);
}

// The lobe of white fibres times N.L.
float sheenReflection(vec3 v, vec3 l, float roughness) {
    float alpha = roughness * roughness, shadowing = 1.0 + fibreLambda(v.z, alpha) + fibreLambda(saturate(l.z), alpha);
    return l.z > 0.0 ? fibreDistribution(saturate(unit(v + l).z), alpha) / (4.0 * v.z * shadowing) : 0.0;
}

// The table of albedos runs over the root of N.V, and the roughness.
const float ALBEDO_STEPS = 31.0, MIN_COSINE = 2e-3, MIN_SHEEN_ROUGHNESS = 0.07;
