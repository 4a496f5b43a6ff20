// Olsson et al. 2012, "Clustered Deferred and Forward Shading": the view is cut into bins, by tiles of
// the picture and by depth, and each lists the lights with a range that reach into it.
#ifndef FOGBOW_BINS
#define FOGBOW_BINS

#include "fogbow/lights.glsl"

const int BIN_SLICES = 64;

layout(set = 3, binding = 13) uniform isamplerBuffer fogbowBins;     // where each bin's list starts
layout(set = 3, binding = 14) uniform usamplerBuffer fogbowBinLists; // the top bit of w marks a list's last entry
// The same two tables, where bin-lights.comp writes them.
layout(set = 3, binding = 15, std430) readonly buffer fogbowDeviceBins { int deviceBins[]; };
layout(set = 3, binding = 16, std430) readonly buffer fogbowDeviceBinLists { uvec4 deviceBinLists[]; };

uvec4 binEntry(int at) {
    if (DEVICE_BINS == 0) return texelFetch(fogbowBinLists, at);
    // No entry has a w of 0, but lavapipe reads that for a pixel that the triangle misses, whose list would never end.
    uvec4 entry = deviceBinLists[at];
    return uvec4(entry.xyz, entry.w == 0u ? 1u << 31 : entry.w);
}

// The first entry of the list for a position in view. No list is empty: one may hold a light that is off.
int firstBinEntry(vec3 position) {
    vec3 place = vec3(clamp(project(position).xy * frame.size, vec2(0.0), frame.size - 0.5), viewDepth(position));
#ifdef FOGBOW_SURFACE
    if (SEEN_BY_CAMERA) place = vec3(gl_FragCoord.xy, ORTHOGRAPHIC ? viewDepth(position) : 1.0 / gl_FragCoord.w);
#endif
    ivec2 tile = ivec2(place.xy * (ANY_LIGHTS ? frame.binsPerPixel : 1.0 / float(BIN_PIXELS)));
    int slice = int(clamp(frame.binDepths.x * sqrt(max(place.z, 0.0)) + frame.binDepths.y, 0.0, float(BIN_SLICES - 1)));
    int bin = (tile.y * BIN_SLICES + slice) * (ANY_LIGHTS ? frame.binColumns : BIN_COLUMNS) + tile.x;
    if (DEVICE_BINS != 0) return deviceBins[max(min(bin, deviceBins.length() - 2), 0)]; // the last word is no bin
    return texelFetch(fogbowBins, bin).x;
}

// An entry is a light's number, or, if all are plain point lights, the light itself: then one fetch serves.
// The Go side is packLight.
Light binnedLight(uvec4 entry) {
    if (BINNED_LIGHTS != (POSITIONAL | RANGED)) return lightAt(int(entry.x));
    vec3 color = vec3(ivec3(entry.xyz & 1023u)) * uintBitsToFloat((entry.w << 17) >> 1);
    return Light(uintBitsToFloat(entry), vec4(color, 1.0), vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0));
}

#endif
