// From light to what a screen shows.
#ifndef FOGBOW_TONEMAP
#define FOGBOW_TONEMAP

#include "fogbow/frame.glsl"
#include "fogbow/software.glsl"

// The Khronos PBR Neutral tone mapper's specification: colours up to 0.76 keep their value, less the
// 0.04 that a dielectric reflects, and brighter ones are compressed and whitened.
vec3 toneMapNeutral(vec3 c) {
    const float fresnel = 0.04, knee = 0.8 - fresnel, whitening = 0.15, room = 1.0 - knee;
    float darkest = min(min(c.r, min(c.g, c.b)), 2.0 * fresnel);
    c -= darkest - darkest * darkest / (4.0 * fresnel);
    float peak = max(max(c.r, max(c.g, c.b)), knee);
    float compressed = 1.0 - room * room / (peak + room - knee);
    return mix(vec3(compressed), c * (compressed / peak), 1.0 / (whitening * (peak - compressed) + 1.0));
}

// Narkowicz 2016, "ACES Filmic Tone Mapping Curve".
vec3 toneMapACES(vec3 c) {
    return c * (2.51 * c + 0.03) / (c * (2.43 * c + 0.59) + 0.14);
}

// Exposes and tone-maps, as far as this pass is to.
vec3 develop(vec3 c) {
    if (EXPOSED) c *= frame.exposure;
    if (TONE_MAP != NO_TONE_MAP) c = clamp(c, 0.0, 1e9);
    if (TONE_MAP == NEUTRAL) return toneMapNeutral(c);
    if (TONE_MAP == ACES) return toneMapACES(c);
    if (TONE_MAP == REINHARD) return c / (1.0 + c);
    return c;
}

// IEC 61966-2-1.
vec3 encodeSRGB(vec3 c) {
    if (SOFTWARE) return fittedSRGB(c);
    return mix(12.92 * c, 1.055 * pow(max(c, 0.0031308), vec3(1.0 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308)));
}

// All that this pass is to do to a fogged colour before it is written.
vec3 finishColor(vec3 c) {
    c = develop(c);
    if (ENCODED) return encodeSRGB(c);
    return NORMALIZED_TARGET ? c : clamp(c, 0.0, HALF_MAX);
}

// ITU-R BT.709.
float luminance(vec3 c) {
    return dot(c, vec3(0.2126, 0.7152, 0.0722));
}

#endif
