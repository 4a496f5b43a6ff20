// glTF's metallic-roughness reflection model.
#ifndef FOGBOW_MODEL_PBR
#define FOGBOW_MODEL_PBR

#include "fogbow/microfacet.glsl"
#include "fogbow/model.glsl"

// Adds a light from direction l, of which the share `arriving` reaches the surface.
void addPBRLight(vec3 diffuse, vec3 specular, vec3 l, float arriving, Surface s, vec3 v, inout LightSum sum) {
    float nDotL = dot(s.normal, l), facing = (nDotL > 0.0 ? arriving : 0.0) * nDotL;
    // An intensity of 1 delivers an irradiance of pi, which cancels Lambert's 1 / pi.
    vec3 h = unit(l + v);
    float alpha = max(s.roughness * s.roughness, 2e-3); // a perfect mirror would never show a point light
    float weight = fresnelWeight(dot(v, h)), coat = mix(DIELECTRIC_F0, 1.0, weight);
    float lobe = PI * distributionGGX(saturate(dot(s.normal, h)), alpha) * visibilityGGX(max(nDotL, 0.0), abs(dot(s.normal, v)), alpha);
    sum.diffuse += facing * (1.0 - coat) * (1.0 - s.metallic) * diffuse;
    sum.specular += facing * lobe * mix(vec3(coat), mix(s.diffuse, vec3(1.0), weight), s.metallic) * specular;
}

#endif
