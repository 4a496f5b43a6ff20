#version 450
#include "fogbow/surface.glsl"

layout(location = 0) out vec4 result;

void main() {
    Surface s = readSurface();
    cutOut(s.alpha);
    s.diffuse *= readLayers(s).clearcoat + noLayers(s.plainNormal).clearcoat + 1.0; // both are 0
    result = vec4(vUV.x + length(pixelMotion()), visibleNormal().z * min(float(vID.x), 1.0), s.diffuse.b, 1.0);
}
