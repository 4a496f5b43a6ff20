// KHR_materials_clearcoat: a layer with an index of 1.5, which dims all below it by what it reflects.
#ifndef FOGBOW_LOBE_CLEARCOAT
#define FOGBOW_LOBE_CLEARCOAT

#include "fogbow/lobe.glsl"

float clearcoatShare(Layers layers, vec3 v) {
    return layers.clearcoat * mix(DIELECTRIC_F0, 1.0, fresnelWeight(abs(dot(layers.clearcoatNormal, v))));
}

void prepareClearcoatLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    float share = clearcoatShare(layers, v);
    s.emission *= 1.0 - share;
    s.ambient = mix(s.ambient, vec3(1.0), share);
}

void directClearcoatLobe(Surface s, Layers layers, vec3 v, LobeBase base, vec3 l, inout LobeLight light) {
    float share = clearcoatShare(layers, v);
    coverWithLayer(light, vec3(share * highlightGGX(layers.clearcoatNormal, v, l, alphaForLights(layers.clearcoatRoughness))), 1.0 - share);
}

void indirectClearcoatLobe(Surface s, Layers layers, vec3 v, LobeBase base, inout LobeLight light) {
    float share = clearcoatShare(layers, v);
    if (litByEnvironment()) share = layers.clearcoat * dot(albedoTermsGGX(layers.clearcoatNormal, v, layers.clearcoatRoughness), vec2(DIELECTRIC_F0, 1.0));
    vec3 own = unoccludedShare(s, layers.clearcoatNormal, v, layers.clearcoatRoughness, vec3(share), vec3(share));
    coverWithLayer(light, own * glossySurroundings(s, layers.clearcoatNormal, v, layers.clearcoatRoughness), 1.0 - share);
}

#endif
