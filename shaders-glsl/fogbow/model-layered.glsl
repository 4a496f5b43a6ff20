// The metallic-roughness model with its lobes. With none, it equals model-pbr.glsl.
#ifndef FOGBOW_MODEL_LAYERED
#define FOGBOW_MODEL_LAYERED

#include "fogbow/backdrop.glsl"
#include "fogbow/layers-apply.glsl"

// Of the surface that is being shaded.
Layers shadedLayers;
LobeBase shadedBase;

void beginLayered(inout Surface s, Layers layers, vec3 v) {
    shadedLayers = layers;
    shadedBase = LobeBase(vec3(DIELECTRIC_F0), s.diffuse, 1.0, s.roughness, 1.5, 0.0, 0.0, vec3(1.0));
    prepareLobes(s, layers, v, shadedBase);
}

// Adds a light from direction l, of which the share `arriving` reaches the surface.
void addLayeredLight(vec3 diffuse, vec3 specular, vec3 l, float arriving, Surface s, vec3 v, inout LightSum sum) {
    float nDotL = dot(s.normal, l);
    LobeLight light = LobeLight(vec3(highlightGGX(s.normal, v, l, alphaForLights(s.roughness))), max(nDotL, 0.0) * s.diffuse, 0.0, vec3(0.0), 1.0);
    directLobes(s, shadedLayers, v, shadedBase, l, light);
    // A light behind the surface meets the same microfacets as its mirror image in front.
    float weight = fresnelWeight(dot(v, unit(v + l - 2.0 * min(nDotL, 0.0) * s.normal)));
    vec3 fresnel = mix(shadedBase.f0, vec3(shadedBase.f90), weight);
    vec3 mirrored = light.mirror * mix(fresnel, mix(shadedBase.metalF0, vec3(1.0), weight), s.metallic);
    vec3 body = light.body * (1.0 - largestChannel(fresnel)) * (1.0 - s.metallic);
    sum.color += arriving * (light.through * (body * diffuse + mirrored * specular) + light.over * specular);
}

// The light from the environment, and from what is seen through the surface.
vec3 layeredIndirectLight(Surface s, vec3 v) {
    LobeBase base = shadedBase;
    vec3 irradiance = diffuseSurroundings(s, s.normal);
    LobeLight light = LobeLight(glossySurroundings(s, s.normal, v, s.roughness), s.diffuse * irradiance, 0.0, vec3(0.0), 1.0);
    indirectLobes(s, shadedLayers, v, base, light);

    float weight = fresnelWeight(abs(dot(s.normal, v)));
    vec2 terms = vec2(1.0 - weight, weight); // of a smooth surface
    if (litByEnvironment()) terms = albedoTermsGGX(s.normal, v, base.roughness);
    vec3 metalOnce, metalMore, once, more;
    scatter(base.metalF0, terms, metalOnce, metalMore);
    scatter(base.f0 / max(base.f90, 1e-6), terms, once, more);
    once *= base.f90;
    more *= base.f90;
    float below = (1.0 - largestChannel(once + more)) * (1.0 - s.metallic);
    backdropShare = light.through * below * light.clear;
    once = mix(once, metalOnce, s.metallic);
    more = mix(more, metalMore, s.metallic);
    vec3 reflected = light.mirror * unoccludedShare(s, s.normal, v, base.roughness, once, once + more) + irradiance * more;
    return light.over + light.through * (reflected + below * light.body);
}

#endif
