// KHR_materials_volume.
#ifndef FOGBOW_LOBE_VOLUME
#define FOGBOW_LOBE_VOLUME

#include "fogbow/lobe.glsl"

void prepareVolumeLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    base.thickness = layers.thickness * layers.scale;
    // Beer's law.
    float lengths = layers.attenuationDistance > 0.0 ? base.thickness / layers.attenuationDistance : 0.0;
    base.unabsorbed = exp2(min(lengths, 1e9) * log2(max(layers.attenuationColor, 1e-30)));
}

#endif
