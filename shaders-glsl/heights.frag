#version 450
// For a view from above, blended by maximum: the height of the casters' top, that of their bottom negated, and that of
// the shadow catchers. They are above the ground, in sides of the map. Alpha is the negated bottom without glass.
#include "fogbow/surface.glsl"

const int CASTERS = 0, CATCHERS = 1, GLASS = 2;
layout(constant_id = 0) const int LAYER = CASTERS;
layout(push_constant) uniform fogbowMap { float side; } fogbowParams;
layout(location = 0) out vec4 fogbowHeights;

void main() {
    cutOut();
    if (LAYER == GLASS && !TRANSMISSION_LOBE) discard;
    float height = vPosition.y / fogbowParams.side;
    fogbowHeights = LAYER == CATCHERS ? vec4(-1e4, -1e4, height, -1e4) : vec4(height, -height, -1e4, LAYER == GLASS ? -1e4 : -height);
}
