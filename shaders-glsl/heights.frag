#version 450
// For a view from above, blended by maximum: the height of the casters' top, that of their bottom negated, and that of
// the shadow catchers. They are above the ground, in sides of the map.
#include "fogbow/surface.glsl"

layout(constant_id = 0) const bool CATCHERS = false;
layout(push_constant) uniform fogbowMap { float side; } fogbowParams;
layout(location = 0) out vec4 fogbowHeights;

void main() {
    cutOut();
    float height = vPosition.y / fogbowParams.side;
    fogbowHeights = CATCHERS ? vec4(-1e4, -1e4, height, 0.0) : vec4(height, -height, -1e4, 0.0);
}
