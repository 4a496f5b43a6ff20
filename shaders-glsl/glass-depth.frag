#version 450
// For a pass that writes the depth of transmissive surfaces, and of no others.
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/backdrop.glsl"
#include "fogbow/surface.glsl"

void main() {
    cutOut();
    if (!TRANSMISSION_LOBE) discard;
    if (INTO_BACKDROP != 0) {
        if (gl_FragCoord.z >= texelFetch(fogbowGlassDepth, ivec2(gl_FragCoord.xy), 0).r) discard;
    }
}
