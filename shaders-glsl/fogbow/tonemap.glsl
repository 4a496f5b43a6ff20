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

// Hill's fit of the ACES reference rendering and sRGB output transforms, in the primaries that those work in.
vec3 toneMapACESHill(vec3 c) {
    c *= mat3(0.59719, 0.35458, 0.04823, 0.07600, 0.90834, 0.01566, 0.02840, 0.13383, 0.83777);
    c = (c * (c + 0.0245786) - 0.000090537) / (c * (0.983729 * c + 0.432951) + 0.238081);
    return clamp(c * mat3(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602), 0.0, 1.0);
}

// Sobotka's AgX, with the polynomial of Wrensch 2023, "Minimal AgX Implementation": the primaries are moved inward,
// a sigmoid spans 16.5 stops around middle grey, and the result is meant for a display with a gamma of 2.2.
vec3 toneMapAgX(vec3 c) {
    const mat3 inset = mat3(0.84247906, 0.04232824, 0.04237565, 0.0784336, 0.87846864, 0.0784336, 0.07922375, 0.07916613, 0.87914297);
    const mat3 outset = mat3(1.19687901, -0.05289685, -0.05297164, -0.09802088, 1.15190313, -0.09804345, -0.09902974, -0.09896118, 1.15107367);
    vec3 x = clamp((log2(inset * c + 1e-10) + 12.47393) / 16.5, 0.0, 1.0);
    x = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
    return pow(clamp(outset * x, 1e-10, 1.0), vec3(2.2));
}

// Exposes and tone-maps, as far as this pass is to.
vec3 develop(vec3 c) {
    if (EXPOSED) c *= frame.exposure;
    if (TONE_MAP != NO_TONE_MAP) c = clamp(c, 0.0, 1e9);
    if (TONE_MAP == NEUTRAL) return toneMapNeutral(c);
    if (TONE_MAP == ACES) return toneMapACES(c);
    if (TONE_MAP == REINHARD) return c / (1.0 + c);
    if (TONE_MAP == AGX) return toneMapAgX(c);
    if (TONE_MAP == ACES_HILL) return toneMapACESHill(c);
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
    return NORMALIZED_TARGET ? c : clamp(c, 0.0, WIDE_TARGET ? 1e30 : HALF_MAX);
}

// ITU-R BT.709.
float luminance(vec3 c) {
    return dot(c, vec3(0.2126, 0.7152, 0.0722));
}

#endif
