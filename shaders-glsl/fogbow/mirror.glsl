// What flat mirrors show. Each of their planes has a layer, drawn by the camera's mirror image, which lies over the picture.
#ifndef FOGBOW_MIRROR
#define FOGBOW_MIRROR

#include "fogbow/environment.glsl"
#include "fogbow/fog.glsl"

const int MAX_MIRRORS = 4;

layout(set = 3, binding = 24) uniform sampler2DArray fogbowMirrors;
layout(set = 3, binding = 25, std140) uniform fogbowMirrorPlanes {
    vec4 mirrorPlanes[4]; // zero: none
    float mirrorsFogged;  // 0 or 1
};

// The light that a mirror sends to the eye, before fog. Where it lies in none of the planes, it mirrors the surroundings.
vec3 mirrorImage(vec3 position, vec3 normal, vec3 plainNormal) {
    float distance = length(position), nearest = 2e-3 * distance, layer = -1.0;
    for (int i = 0; i < MAX_MIRRORS; i++) {
        float off = abs(dot(mirrorPlanes[i], vec4(position, 1.0)));
        if (mirrorPlanes[i].w > 0.0 && off < nearest && abs(dot(mirrorPlanes[i].xyz, plainNormal)) > 0.5) {
            nearest = off;
            layer = float(i);
        }
    }
    vec3 ray = reflect(-towardEye(position), normal);
    if (layer < 0.0) return frame.environmentIntensity > 0.0 ? environment(ray) : frame.background.rgb;

    // A normal map bends the ray. How far it then goes is unknown, so a fixed share of the way to the eye stands for that.
    const float beyond = 0.1;
    vec2 uv = project(position + beyond * distance * reflect(ray, plainNormal)).xy - frame.jitter / frame.size;
    vec3 color = textureLod(fogbowMirrors, vec3(uv, layer), 0.0).rgb;
    // The layer is fogged for the whole way, so the fog before the mirror, which is still to come, is taken out.
    if (mirrorsFogged != 0.0) color = frame.fogColor + (color - frame.fogColor) / max(fogFactor(position), 1.0 / 64.0);
    // Only the sky, which has less fog than the mirror, can leave the range that a pass before the fog's would store.
    if (CLAMPED) color = min(color, 1.0);
    return clamp(color, 0.0, HALF_MAX);
}

#endif
