// KHR_materials_dispersion. The transmission lobe bends each channel by its own index.
#ifndef FOGBOW_LOBE_DISPERSION
#define FOGBOW_LOBE_DISPERSION

#include "fogbow/lobe.glsl"

void prepareDispersionLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    // The Abbe number is (n - 1) over the difference between blue and red. This is half that difference.
    base.dispersion = 0.025 * (base.ior - 1.0) * layers.dispersion;
}

#endif
