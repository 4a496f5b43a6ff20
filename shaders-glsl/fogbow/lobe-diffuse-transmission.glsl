// KHR_materials_diffuse_transmission: a Lambertian lobe on the far side takes a share of the diffuse one.
#ifndef FOGBOW_LOBE_DIFFUSE_TRANSMISSION
#define FOGBOW_LOBE_DIFFUSE_TRANSMISSION

#include "fogbow/lobe.glsl"

void prepareDiffuseTransmissionLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    vec3 passed = s.metallic * s.ambient + (1.0 - s.metallic) * layers.diffuseTransmissionColor * base.unabsorbed;
    s.ambient = mix(s.ambient, passed, layers.diffuseTransmission);
}

void directDiffuseTransmissionLobe(Surface s, Layers layers, vec3 v, LobeBase base, vec3 l, inout LobeLight light) {
    vec3 passed = layers.diffuseTransmissionColor * base.unabsorbed * max(-dot(s.normal, l), 0.0);
    light.body = mix(light.body, passed, layers.diffuseTransmission);
}

void indirectDiffuseTransmissionLobe(Surface s, Layers layers, vec3 v, LobeBase base, inout LobeLight light) {
    vec3 passed = layers.diffuseTransmissionColor * base.unabsorbed * diffuseSurroundings(s, -s.normal);
    light.body = mix(light.body, passed, layers.diffuseTransmission);
}

#endif
