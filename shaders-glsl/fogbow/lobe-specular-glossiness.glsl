// KHR_materials_pbrSpecularGlossiness: a non-metal that may reflect any share, whose body gets the rest.
#ifndef FOGBOW_LOBE_SPECULAR_GLOSSINESS
#define FOGBOW_LOBE_SPECULAR_GLOSSINESS

#include "fogbow/lobe.glsl"

void prepareSpecularGlossinessLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    s.metallic = 0.0;
    s.roughness = base.roughness = 1.0 - layers.glossiness;
    base.f0 = layers.glossColor;
    s.ambient = s.ambient * (1.0 - largestChannel(base.f0)) + base.f0;
}

#endif
