#version 450
// For casters that are projected onto a plane: keeps what lies between the plane and the light.
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/surface.glsl"

layout(push_constant) uniform fogbowPlanar {
    vec4 plane; // scaled to give 1 at the light, or above all casters
} fogbowParams;

void main() {
    cutOut();
    float height = dot(fogbowParams.plane, vec4(vPosition, 1.0));
    if (height < 1e-4 || height >= 1.0) discard; // the plane's own surfaces cast nothing
}
