// KHR_materials_ior.
#ifndef FOGBOW_LOBE_IOR
#define FOGBOW_LOBE_IOR

#include "fogbow/lobe.glsl"

void prepareIorLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    base.ior = layers.ior;
    base.f0 = vec3(fresnelOfIOR(layers.ior, 1.0));
}

#endif
