// What surrounds the scene. Without an environment it is black.
#ifndef FOGBOW_ENVIRONMENT
#define FOGBOW_ENVIRONMENT

#include "fogbow/frame.glsl"

layout(set = 3, binding = 7) uniform samplerCube fogbowCubemap;
layout(set = 3, binding = 8) uniform sampler2D fogbowPanorama;

// A world direction as the environment's own pictures know it: turned back, and with z mirrored, so that
// a cube map reads unmirrored from inside.
vec3 environmentDirection(vec3 d) {
    if (!ANY_FRAME && !TURNED_ENVIRONMENT) return vec3(d.xy, -d.z);
    vec2 turn = frame.environmentTurn;
    return vec3(turn.x * d.x - turn.y * d.z, d.y, -(turn.y * d.x + turn.x * d.z));
}

vec2 panoramaCoordinate(vec3 d) {
    // The tiny terms keep atan defined at the poles.
    return vec2(0.5 + atan(d.x, d.z + 1e-20) / (2.0 * PI), atan(length(d.xz) + 1e-20, d.y) / PI);
}

// The environment's picture in one of its own directions, at a mip level.
vec3 environmentPicture(vec3 d, float level) {
    vec3 cube = vec3(0.0), panorama = vec3(0.0);
    if (ANY_FRAME || CUBEMAP) cube = textureLod(fogbowCubemap, d, level).rgb;
    if (ANY_FRAME || PANORAMA) panorama = textureLod(fogbowPanorama, panoramaCoordinate(d), level).rgb;
    if (ANY_FRAME) return mix(cube, panorama, frame.panoramic);
    return cube + panorama;
}

// The light that comes from a world direction, which need not be a unit vector.
vec3 environment(vec3 direction) {
    return frame.environmentIntensity * environmentPicture(environmentDirection(direction), 0.0);
}

#endif
