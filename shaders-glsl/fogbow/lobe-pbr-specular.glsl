// KHR_materials_specular.
#ifndef FOGBOW_LOBE_PBR_SPECULAR
#define FOGBOW_LOBE_PBR_SPECULAR

#include "fogbow/lobe.glsl"

void preparePbrSpecularLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    base.f0 = min(base.f0 * layers.specularColor, 1.0) * layers.specular;
    base.f90 = layers.specular;
}

#endif
