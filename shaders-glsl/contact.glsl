// For the shaders that show a contact shadow.
#include "fogbow/fog.glsl"

layout(binding = 0) uniform sampler2D occlusion;
layout(push_constant) uniform Contact {
    vec4 square; // the middle of the map, on the ground and relative to the eye, and its side
    float groundOpacity;
};

// The share of the light from above that is blocked. The map has an empty border.
float contactShadow(vec3 position) {
    return textureLod(occlusion, (position.xz - square.xz) / square.w + 0.5, 0.0).r;
}
