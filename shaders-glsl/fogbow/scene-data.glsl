// The buffers behind fogbow/scene.glsl, which package scenedata fills. An address counts texels of 16 bytes.
// Users may hold SPIR-V that was compiled with this file, so records are only ever added to at their ends.
#ifndef FOGBOW_SCENE_DATA
#define FOGBOW_SCENE_DATA

#include "fogbow/constants.glsl"

layout(set = 3, binding = 40, std140) uniform fogbowScene {
    vec3 eye;          // from the point that the records are relative to
    uint instances;    // how many there are
    uint stride;       // of their records, which start at address 0
    uint objects;      // the address of a word for each object: the word at which its copies' instances are listed
    uint topLevel;     // the root of the instances' hierarchy, or 0
    uint age;          // the frames for which nothing has changed but the camera
    uint viewAge;      // and those for which that has not either
    uint skybox;
    vec4 radii[32];    // of the first 128 lights
    uint emitters;     // the address of a texel for each instance that emits: the instance, and the end of its tickets
    uint emitterCount;
} sceneState;

layout(set = 3, binding = 41, std430) readonly buffer fogbowInstances { uvec4 sceneRecords[]; }; // and materials
layout(set = 3, binding = 42, std430) readonly buffer fogbowAssets { uvec4 sceneAssets[]; };     // meshes and pictures

// The texels of an instance.
const int INSTANCE_ROWS = 0, INSTANCE_INVERSE = 3, INSTANCE_BOUNDS = 6, INSTANCE_TINT = 7;
const int INSTANCE_MESH = 8;  // its vertices, its triangles, how many those are, its material
const int INSTANCE_LINKS = 9; // its hierarchy's root, its flags, its object, its copy
const int INSTANCE_FIRST = 10; // the first instance with its id, and how many tickets it has as an emitter
const int INSTANCE_TEXELS = 11;
const int SHOWS_FRONT = 1, SHOWS_BACK = 2, CASTS_SHADOW = 4, HAS_HOLES = 8, IS_BLENDED = 16;
const int HAS_TWIN = 32; // another instance shows its other faces

// Emitters share these by power, and a mesh's triangles by area. A triangle is its vertices and the end of its tickets.
const int EMITTER_TICKETS = 16777216;

// The texels of a vertex: position and u, normal and v, tangent, the second UVs and a colour of half floats.
const int VERTEX_TEXELS = 4;

// The texels of a material. The first six are those of fogbowMaterial.
const int MATERIAL_LINKS = 6; // its model, its lobes' bits, its maps' bits, the address of its maps
const int MATERIAL_VALUES = 7; // those of the lobes, if it has any

// The texels of a map: its picture's address, width, height and flags; then two rows that transform its UVs.
const int MAP_TEXELS = 3;
const int PICTURE_SRGB = 1, PICTURE_HALF = 2, PICTURE_NEAREST = 4, PICTURE_SECOND_UV = 8, PICTURE_WRAP_U = 4, PICTURE_WRAP_V = 6; // the wraps are shifts
const int WRAP_REPEAT = 0, WRAP_CLAMP = 1, WRAP_MIRROR = 2;

vec4 sceneRecord(uint address) {
    return uintBitsToFloat(sceneRecords[address]);
}

uint sceneWord(uint word) {
    return sceneRecords[word >> 2][word & 3u];
}

mat3x4 sceneRows(uint address) {
    return mat3x4(sceneRecord(address), sceneRecord(address + 1u), sceneRecord(address + 2u));
}

uint wrappedTexel(float at, uint size, uint mode) {
    float n = float(size);
    if (mode == WRAP_REPEAT) at -= n * floor((at + 0.5) / n);
    if (mode == WRAP_MIRROR) at = n - 0.5 - abs(n - 0.5 - (at - 2.0 * n * floor((at + 0.5) / (2.0 * n))));
    return uint(clamp(at, 0.0, n - 1.0));
}

vec4 pictureTexel(uvec4 picture, vec2 at) {
    uint i = wrappedTexel(at.y, picture.z, picture.w >> PICTURE_WRAP_V & 3u) * picture.y + wrappedTexel(at.x, picture.y, picture.w >> PICTURE_WRAP_U & 3u);
    bool halves = (picture.w & PICTURE_HALF) != 0u;
    if (halves) i *= 2u;
    uvec4 words = sceneAssets[picture.x + (i >> 2)];
    uvec2 pair = (i & 2u) == 0u ? words.xy : words.zw;
    if (halves) return vec4(unpackHalf2x16(pair.x), unpackHalf2x16(pair.y));
    vec4 c = unpackUnorm4x8((i & 1u) == 0u ? pair.x : pair.y);
    if ((picture.w & PICTURE_SRGB) != 0u) c.rgb = mix(pow((c.rgb + 0.055) / 1.055, vec3(2.4)), c.rgb / 12.92, lessThan(c.rgb, vec3(0.04045)));
    return c;
}

// A material's map at both sets of UVs, from its finest level. `links` is the material's texel MATERIAL_LINKS.
vec4 sceneMap(uvec4 links, int slot, vec4 uvs) {
    uint map = links.w + MAP_TEXELS * uint(bitCount(links.z & ((1u << slot) - 1u)));
    uvec4 picture = sceneRecords[map];
    vec3 uv = vec3((picture.w & PICTURE_SECOND_UV) != 0u ? uvs.zw : uvs.xy, 1.0);
    vec2 at = vec2(dot(sceneRecord(map + 1u).xyz, uv), dot(sceneRecord(map + 2u).xyz, uv)) * vec2(picture.yz) - 0.5;
    if ((picture.w & PICTURE_NEAREST) != 0u) at = floor(at + 0.5);
    vec2 low = floor(at), share = at - low;
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; i++) {
        vec2 corner = vec2(i & 1, i >> 1), weights = mix(1.0 - share, share, corner);
        sum += weights.x * weights.y * pictureTexel(picture, low + corner);
    }
    return sum;
}

bool hasSceneMap(uvec4 links, int slot) {
    return (links.z >> slot & 1u) != 0u;
}

#endif
