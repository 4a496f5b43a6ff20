// Shortcuts and workarounds for software devices. Each depends on a specialization constant that a GPU does not get.
#ifndef FOGBOW_SOFTWARE
#define FOGBOW_SOFTWARE

#include "fogbow/switches.glsl"

// c^n, for c = along / sqrt(squared), without pow. With a = along^2, ln c is about (a - squared) / (a + squared),
// and e^-t about ((m - t) / (m + t))^(m / 2). Their errors are opposite, and cancel where m is near n. For the
// m that is chosen, it is within 0.4/255.
float quickPower(float along, float squared, float n) {
    float a = along * along, t = n / float(8 << GLOSS_SQUARINGS) * (squared - a), m = a + squared, x = (m - t) / (m + t);
    x *= x;
    x *= x;
    x *= x;
    if (GLOSS_SQUARINGS > 1) x *= x;
    return (floatBitsToInt(along) | floatBitsToInt(m - t)) < 0 ? 0.0 : x;
}

// The sRGB curve as a polynomial in the square root. It is within 0.2/255, and takes a fifth of the time.
vec3 fittedSRGB(vec3 c) {
    c = clamp(c, 0.0, 1.0);
    vec3 s = sqrt(c), curve = -0.037007 + 1.447929 * s + c * (-0.944959 + 0.842912 * s - 0.309622 * c);
    return mix(12.92 * c, curve, greaterThan(c, vec3(0.0031308)));
}

// Takes the position and axis of unrolled light i from flat varyings. They change with the eye, so they cannot be
// inlined, and a varying is cheaper to read than a uniform unless there are very many triangles to set it up for.
void readLightVaryings(const int i, vec4 light0, vec4 light1, vec4 light2, inout vec4 place, inout vec4 axis) {
    if (i == 0 && (LIGHT_0 & POSITIONAL) != 0) place.xyz = light0.xyz;
    if (i == 1 && (LIGHT_1 & POSITIONAL) != 0) place.xyz = light1.xyz;
    if (i == 2 && (LIGHT_2 & POSITIONAL) != 0) place.xyz = light2.xyz;
    if (i == 0 && (LIGHT_0 & CONE) != 0) axis.x = light0.w;
    if (i == 0 && (LIGHT_0 & CONE) != 0 && (LIGHT_1 & POSITIONAL) != 0) axis.y = light1.w;
    if (i == 0 && (LIGHT_0 & CONE) != 0 && (LIGHT_2 & POSITIONAL) != 0) axis.z = light2.w;
}

// Never true for a counter above 0. It works around lavapipe 22, where a lane that leaves a single-exit loop gets
// the value from the last iteration of the other lanes.
bool secondLoopExit(int counter) {
    if (!CPU_DEVICE) return false;
    return counter == 0;
}

#endif
