// What the lobes of a PBR material share. The file of the lobe NAME has any of these functions:
//
//     void prepareNAMELobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base)                   once a pixel
//     void directNAMELobe(Surface s, Layers layers, vec3 v, LobeBase base, vec3 l, inout LobeLight light) for each light
//     void indirectNAMELobe(Surface s, Layers layers, vec3 v, LobeBase base, inout LobeLight light)       for the environment
#ifndef FOGBOW_LOBE
#define FOGBOW_LOBE

#include "fogbow/ibl.glsl"
#include "fogbow/layers.glsl"
#include "fogbow/model.glsl"

// The surface below the sheen and the coat.
struct LobeBase {
    vec3 f0, metalF0; // what the non-metal and the metal reflect head-on
    float f90;        // and the non-metal at a grazing angle
    float roughness;  // of an isotropic surface that reflects as much in all
    float ior, dispersion;
    float thickness;  // in world units; 0 for a thin wall
    vec3 unabsorbed;  // the share of light that is left after that thickness
};

// What a surface sends to the viewer of one light, or of the environment.
struct LobeLight {
    vec3 mirror;   // from the microfacets, before the Fresnel term
    vec3 body;     // from below the non-metal's surface, before that term's complement
    float clear;   // the share of the body that is see-through
    vec3 over;     // from the layers on top
    float through; // the share of the mirror and the body that those let pass
};

float largestChannel(vec3 c) {
    return max(c.r, max(c.g, c.b));
}

// What is reflected head-on between two media.
float fresnelOfIOR(float a, float b) {
    float r = (a - b) / (a + b);
    return r * r;
}

// A perfect mirror would never show a point light.
float alphaForLights(float roughness) {
    return max(roughness * roughness, 2e-3);
}

// The GGX lobe times N.L, for a light of intensity 1, which delivers an irradiance of pi.
float highlightGGX(vec3 n, vec3 v, vec3 l, float alpha) {
    float nDotL = max(dot(n, l), 0.0);
    return PI * nDotL * distributionGGX(saturate(dot(n, unit(l + v))), alpha) * visibilityGGX(nDotL, abs(dot(n, v)), alpha);
}

// Puts a layer that reflects `own`, and passes the share `passed` of what is below it, on top.
void coverWithLayer(inout LobeLight light, vec3 own, float passed) {
    light.over = own + passed * light.over;
    light.through *= passed;
}

bool litByEnvironment() {
    if (ANY_FRAME) return true;
    return CUBEMAP || PANORAMA;
}

// The scale and the bias of f0 in what a GGX lobe returns of white light.
vec2 albedoTermsGGX(vec3 n, vec3 v, float roughness) {
    return textureLod(fogbowReflectance, vec2(abs(dot(n, v)), roughness), 0.0).xy;
}

// The environment's irradiance, over pi, on a face with normal n.
vec3 diffuseSurroundings(Surface s, vec3 n) {
    if (!litByEnvironment()) return vec3(0.0);
    return s.occlusion * frame.environmentIntensity * textureLod(fogbowIrradiance, environmentDirection(n), 0.0).rgb;
}

// The environment's mean light under a GGX lobe, before any occlusion.
vec3 glossySurroundings(Surface s, vec3 n, vec3 v, float roughness) {
    if (!litByEnvironment()) return vec3(0.0);
    vec2 fit = textureLod(fogbowReflectance, vec2(abs(dot(n, v)), roughness), 0.0).zw;
    vec3 irradiance = textureLod(fogbowIrradiance, environmentDirection(n), 0.0).rgb;
    return frame.environmentIntensity * lobeRadiance(n, s.plainNormal, v, roughness, fit, irradiance);
}

// What occlusion leaves of the share that such a lobe reflects at once, of `albedo` in all, as in environmentLight.
vec3 unoccludedShare(Surface s, vec3 n, vec3 v, float roughness, vec3 share, vec3 albedo) {
    if (MAP_HAS(NORMAL_MAP, MAP_PRESENT)) share *= mix(albedo, vec3(1.0), horizonOcclusion(n, s.plainNormal, v, roughness));
    return share * (MAP_HAS(OCCLUSION_MAP, MAP_PRESENT) ? specularOcclusion(abs(dot(n, v)), roughness, s.occlusion) : s.occlusion);
}

#endif
