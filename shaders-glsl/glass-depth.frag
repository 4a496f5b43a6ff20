#version 450
// For a pass that writes the depth of transmissive surfaces, and of no others.
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/surface.glsl"

void main() {
    cutOut();
    if (!TRANSMISSION_LOBE) discard;
}
