// The ambient occlusion that the host has baked for a still scene. See engine/internal/aobake.
#ifndef FOGBOW_BAKED_OCCLUSION
#define FOGBOW_BAKED_OCCLUSION

#include "fogbow/model.glsl"

layout(set = 3, binding = 33) uniform sampler3D fogbowBakedOcclusion; // the blocked share is linear in the normal

// The share of the surrounding light that arrives, at once or off the occluders. Those are taken to be as light and as
// open as the surface itself (Stewart and Langer 1997), which is exact inside a sphere and keeps a white furnace white.
float bakedOpenness(Surface s) {
    vec4 fit = textureLod(fogbowBakedOcclusion, (s.position - frame.bakedCorner) * frame.bakedScale, 0.0);
    float blocked = clamp(dot(fit.xyz, s.plainNormal) + fit.w, 0.0, 0.999);
    return (1.0 - blocked) / (1.0 - blocked * saturate(dot(s.diffuse, vec3(0.2126, 0.7152, 0.0722))));
}

#endif
