#version 450
// What is known of the surface at a pixel's centre.
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/surface.glsl"

layout(constant_id = 0) const float MIN_OPACITY = 1.0;
layout(constant_id = 1) const bool WITH_MOTION = false;

layout(location = 0) out vec4 geometry;
layout(location = 1) out uvec4 identity;

void main() {
    vec3 normal = visibleNormal();
    float alpha = material.opacity * vertexTint().a * colorMap().a;
    cutOut(alpha);
    if (BLENDED && alpha < MIN_OPACITY) discard;
    geometry = vec4(normal, viewDepth(vPosition));
    identity = uvec4(vID, 0u, 0u);
    if (WITH_MOTION) identity.zw = floatBitsToUint(pixelMotion() * frame.size);
}
