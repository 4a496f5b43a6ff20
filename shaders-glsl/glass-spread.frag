#version 450
// For a pass that writes fogbowGlassDepth where some glass is rough.
#include "fogbow/model-layered.glsl"
#include "fogbow/surface.glsl"

layout(location = 0) out vec2 depthAndSpread;

void main() {
    Surface s = readSurface();
    Layers layers = readLayers(s);
    cutOut();
    if (!TRANSMISSION_LOBE) discard;
    beginLayered(s, layers, towardEye(s.position));
    depthAndSpread = vec2(gl_FragCoord.z, transmittedSpread(s, layers, shadedBase));
}
