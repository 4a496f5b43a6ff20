// The specialization constants that reduce the scene's shaders to what a view and a material use.
// Ids from 100 up are taken. Their defaults give code that is right for any frame, which is what a
// full-screen or compute pass gets. `make shaders` generates the Go side, package abi, from the includes.
//
// Users may hold SPIR-V that was compiled with these files. So ids, bits and members of blocks are only ever added.
#ifndef FOGBOW_SWITCHES
#define FOGBOW_SWITCHES

// Only its presence matters: SPIR-V without it knows nothing of ANY_LIGHTS.
layout(constant_id = 115) const int TAKES_ANY_LIGHTS = 1;

// The frame.
layout(constant_id = 100) const int FRAME_SWITCHES = 1;
const bool ANY_FRAME = (FRAME_SWITCHES & 1) != 0; // nothing is known beforehand: ask the uniforms
const bool ORTHOGRAPHIC = (FRAME_SWITCHES & 2) != 0;
const bool INFINITE_VIEWER = (FRAME_SWITCHES & 4) != 0;
const bool CLAMPED = (FRAME_SWITCHES & 8) != 0; // encoding: none
const bool LINEAR_FOG = (FRAME_SWITCHES & 16) != 0;
const bool EXP_FOG = (FRAME_SWITCHES & 32) != 0;
const bool EXP2_FOG = (FRAME_SWITCHES & 64) != 0;
const bool RADIAL_FOG = (FRAME_SWITCHES & 128) != 0;
const bool CUBEMAP = (FRAME_SWITCHES & 256) != 0;
const bool PANORAMA = (FRAME_SWITCHES & 512) != 0;
const bool TURNED_ENVIRONMENT = (FRAME_SWITCHES & 1024) != 0;
const bool SOFTWARE = (FRAME_SWITCHES & 2048) != 0; // the device is a CPU, where pow and reading a uniform are expensive
const bool ANY_LIGHTS = (FRAME_SWITCHES & 4096) != 0; // the lights, the fog and the size may change without a new pipeline
const bool BORROWED_SHADOWS = (FRAME_SWITCHES & 8192) != 0; // the shadow maps were planned for another view
const bool BAKED_OCCLUSION = (FRAME_SWITCHES & 16384) != 0;
const bool CPU_DEVICE = (FRAME_SWITCHES & 0x40000000) != 0; // whatever the tuning: its driver's bugs are worked around

// What a light may have. A group of lights has the traits of all its members.
const int POSITIONAL = 1, DIRECTIONAL = 2, ATTENUATED = 4, RANGED = 8, CONE = 16, FOCUSED = 32;
const int WITH_AMBIENT = 64, OWN_SPECULAR = 128, PUNCTUAL = 256, ANY_LIGHT = 511;
// The first lights are unrolled, and those that remain are looped over in three groups.
const int UNROLLED_LIGHTS = 4;
layout(constant_id = 101) const int LIGHT_0 = 0;
layout(constant_id = 102) const int LIGHT_1 = 0;
layout(constant_id = 103) const int LIGHT_2 = 0;
layout(constant_id = 104) const int LIGHT_3 = 0;
layout(constant_id = 105) const int SHADOWED_LIGHTS = 511;
layout(constant_id = 106) const int GLOBAL_LIGHTS = 511;
layout(constant_id = 107) const int BINNED_LIGHTS = 0;

// How a shadow may be made.
const int ONE_MAP = 1, CASCADES = 2, CUBE_MAPS = 4, PLANAR = 8, SOFT = 16, SHADOW_KIND_BITS = 5;
layout(constant_id = 108) const int SHADOW_SWITCHES = 0; // five bits for each unrolled light, then for the rest
const bool WHOLE_ATLAS = (SHADOW_SWITCHES & 0x2000000) != 0; // there is one map, and it fills the atlas
const bool FILTERED_SHADOWS = (SHADOW_SWITCHES & 0x4000000) != 0; // some sharp shadow is
const bool EXACT_SHADOWS = (SHADOW_SWITCHES & 0x8000000) != 0; // none is looked up at an interpolated coordinate

// The surface: its material and its mesh.
const int BLINN = 0, PHONG = 1, UNLIT = 2, PBR = 3;
const int FRONT_FACES = 0, BOTH_FACES = 1, BACK_FACES = 2;
layout(constant_id = 109) const int SURFACE_SWITCHES = 0x3000;
const int MODEL = SURFACE_SWITCHES & 3;
const int FACES = (SURFACE_SWITCHES >> 2) & 3;
const bool PER_VERTEX = (SURFACE_SWITCHES & 0x10) != 0;
const bool HAS_NORMALS = (SURFACE_SWITCHES & 0x20) != 0; // else the surface is flat
const bool HAS_UV = (SURFACE_SWITCHES & 0x40) != 0;
const bool HAS_UV2 = (SURFACE_SWITCHES & 0x80) != 0;
const bool VERTEX_COLORS = (SURFACE_SWITCHES & 0x100) != 0;
const bool INSTANCE_COLORS = (SURFACE_SWITCHES & 0x200) != 0;
const bool SKINNED = (SURFACE_SWITCHES & 0x400) != 0;
const bool MORPHED = (SURFACE_SWITCHES & 0x800) != 0;
const bool GLOSSY = (SURFACE_SWITCHES & 0x1000) != 0;
const bool RECEIVES_SHADOW = (SURFACE_SWITCHES & 0x2000) != 0;
const bool EMISSIVE = (SURFACE_SWITCHES & 0x4000) != 0;
const bool OWN_AMBIENT = (SURFACE_SWITCHES & 0x8000) != 0; // else it is the diffuse colour
const bool CUT_OUT = (SURFACE_SWITCHES & 0x10000) != 0;
const bool BLENDED = (SURFACE_SWITCHES & 0x20000) != 0;
const bool FADES_TO_BLACK = (SURFACE_SWITCHES & 0x40000) != 0;
const bool FADES_TO_WHITE = (SURFACE_SWITCHES & 0x80000) != 0;
const bool REFLECTS = (SURFACE_SWITCHES & 0x100000) != 0;
const bool REFRACTS = (SURFACE_SWITCHES & 0x200000) != 0;
const bool SPHERE_MAPPED = (SURFACE_SWITCHES & 0x400000) != 0;
const bool POINTS = (SURFACE_SWITCHES & 0x800000) != 0;
const bool SIMPLIFIED = (SURFACE_SWITCHES & 0x1000000) != 0; // it may be drawn at a lower level of detail
const bool SHARED_UV_TRANSFORM = (SURFACE_SWITCHES & 0x2000000) != 0; // of all maps, so it is done per vertex
const bool COARSE = (SURFACE_SWITCHES & 0x4000000) != 0; // so small in the picture that all is done per vertex
const int GLOSS_SQUARINGS = (SURFACE_SWITCHES >> 27) & 3; // 0: by pow; else 2 more than this
const bool SEEN_BY_CAMERA = (SURFACE_SWITCHES & 0x20000000) != 0; // gl_FragCoord is a pixel of the picture
const bool WIDE_TRIANGLES = (SURFACE_SWITCHES & 0x40000000) != 0; // they cover several pixels each, so varyings are cheap

// Where any lights may come, they are unrolled only for Gouraud shading, which keeps their shadows apart.
bool unrollsLights() {
    if (ANY_LIGHTS) return PER_VERTEX;
    return !ANY_FRAME;
}

// Three bits for each map.
const int COLOR_MAP = 0, NORMAL_MAP = 1, EMISSION_MAP = 2, METAL_ROUGHNESS_MAP = 3, OCCLUSION_MAP = 4, MAPS = 5;
const int MAP_PRESENT = 1, MAP_SECOND_UV = 2, MAP_TRANSFORMED = 4, MAP_BITS = 3;
layout(constant_id = 110) const int MAP_SWITCHES = 0;
const bool MIRRORS_SCENE = (MAP_SWITCHES & 0x40000000) != 0; // it reads fogbowMirrors
const bool PACKED_OCCLUSION = (MAP_SWITCHES & 0x20000000) != 0; // the occlusion map is the metal-roughness map
// Only one of the two parts of a partly solid material is drawn.
const bool SOLID_PIXELS = (MAP_SWITCHES & 0x10000000) != 0;
const bool SEE_THROUGH_PIXELS = (MAP_SWITCHES & 0x8000000) != 0;
// What marks.glsl does for the material.
const bool CLIPPED = (MAP_SWITCHES & 0x4000000) != 0;
const bool COLOR_MAPPED = (MAP_SWITCHES & 0x2000000) != 0; // by the first coordinate of the second UV set
const bool SIZED_POINTS = (MAP_SWITCHES & 0x1000000) != 0;
const bool ROUND_POINTS = (MAP_SWITCHES & 0x800000) != 0;
const bool WIDE_LINES = (MAP_SWITCHES & 0x400000) != 0;
const int MAP_TAPS = (MAP_SWITCHES >> 15) & 31; // the anisotropy of those five maps, if the shader is to filter them
#define MAP_HAS(map, trait) (((MAP_SWITCHES >> (3 * (map))) & (trait)) != 0)

// The lobes of a PBR material. The low 28 bits are in layers.glsl, and those of their maps in layers-read.glsl.
layout(constant_id = 138) const int LOBE_SWITCHES = 0;
const bool LOBE_TANGENTS = (LOBE_SWITCHES & 0x10000000) != 0; // one of them needs the mesh's tangents
const bool LOBE_BACKLIT = (LOBE_SWITCHES & 0x20000000) != 0;  // one of them passes light from behind

// What the pass does to a colour before it is written.
const int NO_TONE_MAP = 0, NEUTRAL = 1, ACES = 2, REINHARD = 3, AGX = 0x40, ACES_HILL = 0x41;
layout(constant_id = 111) const int FINISH_SWITCHES = 0;
const int TONE_MAP = FINISH_SWITCHES & 0xc3;
const bool EXPOSED = (FINISH_SWITCHES & 4) != 0;
const bool FOGGED = (FINISH_SWITCHES & 8) != 0;
const bool NORMALIZED_TARGET = (FINISH_SWITCHES & 16) != 0; // it clamps by itself
const bool ENCODED = (FINISH_SWITCHES & 32) != 0; // to sRGB, by the shader
const bool WIDE_TARGET = (FINISH_SWITCHES & 0x10000) != 0; // it holds 32-bit floats
const int TARGET_SAMPLES = (FINISH_SWITCHES >> 17) & 0x7f; // 0: not known

// What few meshes have.
layout(constant_id = 160) const int MESH_SWITCHES = 0;
const bool EIGHT_JOINTS = (MESH_SWITCHES & 1) != 0;
const bool MORPHED_PAINT = (MESH_SWITCHES & 2) != 0;   // its morph targets change UVs or colours
const bool UNLIT_EMISSION = (MESH_SWITCHES & 4) != 0; // a lit material is on lines or points without normals
const bool PACKED_VERTICES = (MESH_SWITCHES & 0x100) != 0; // see packing.glsl
const bool POSED_VERTICES = (MESH_SWITCHES & 0x200) != 0;  // already skinned and morphed; inWeights holds the last frame's position

// The grid that lights are binned in.
layout(constant_id = 112) const int BIN_PIXELS = 32;
layout(constant_id = 113) const int BIN_COLUMNS = 1;
layout(constant_id = 114) const int DEVICE_BINS = 0; // 1: a compute pass fills it

#endif
