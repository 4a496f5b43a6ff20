// For a fragment shader that draws the scene's surfaces: the material at this pixel.
#ifndef FOGBOW_SURFACE
#define FOGBOW_SURFACE

#define VARYING in
#include "fogbow/varyings.glsl"

#include "fogbow/properties.glsl"

layout(set = 2, binding = 1) uniform sampler2D fogbowColorMap;
layout(set = 2, binding = 2) uniform sampler2D fogbowNormalMap;
layout(set = 2, binding = 3) uniform sampler2D fogbowEmissionMap;
layout(set = 2, binding = 4) uniform sampler2D fogbowMetalRoughnessMap;
layout(set = 2, binding = 5) uniform sampler2D fogbowOcclusionMap;

#ifdef FOGBOW_TABLES
#define fogbowColorMap TABLED_MAP(COLOR_MAP)
#define fogbowNormalMap TABLED_MAP(NORMAL_MAP)
#define fogbowEmissionMap TABLED_MAP(EMISSION_MAP)
#define fogbowMetalRoughnessMap TABLED_MAP(METAL_ROUGHNESS_MAP)
#define fogbowOcclusionMap TABLED_MAP(OCCLUSION_MAP)
#endif

vec2 mapUV(const int map) {
    vec2 uv;
    if (MAP_HAS(map, MAP_SECOND_UV)) uv = vUV2;
    else uv = vUV;
    if (MAP_HAS(map, MAP_TRANSFORMED)) uv = transformUV(map, uv);
    return uv;
}

vec4 colorMap() {
    if (MAP_HAS(COLOR_MAP, MAP_PRESENT)) return texture(fogbowColorMap, mapUV(COLOR_MAP));
    return vec4(1.0);
}

vec4 vertexTint() {
    if (VERTEX_COLORS || INSTANCE_COLORS) return vColor;
    return vec4(1.0);
}

// Drops the pixel if it is in a hole of a cut-out. Call it after all look-ups that need derivatives.
void cutOut(float alpha) {
    if (CUT_OUT && alpha < material.alphaCutoff) discard;
}

// The same, for a pass that needs nothing else of the material.
void cutOut() {
    if (CUT_OUT) cutOut(material.opacity * vertexTint().a * colorMap().a);
}

// 1 on a front face, -1 on a back face.
float faceSign() {
    if (FACES == BOTH_FACES) return gl_FrontFacing ? 1.0 : -1.0;
    return FACES == BACK_FACES ? -1.0 : 1.0;
}

// The unit normal on the side that is seen.
vec3 visibleNormal() {
    if (HAS_NORMALS && MODEL == PBR) return faceSign() * unit(vInnerNormal);
    if (HAS_NORMALS) return faceSign() * unit(vNormal);
    return unit(cross(unit(dFdy(vPosition)), unit(dFdx(vPosition))));
}

vec3 mappedNormal(vec3 n) {
    vec3 m = 2.0 * texture(fogbowNormalMap, mapUV(NORMAL_MAP)).xyz - 1.0;
    vec3 t = unit(vTangent.xyz - n * dot(n, vTangent.xyz));
    // On a back face the whole frame is turned over.
    vec3 sideways = faceSign() * m.x * t + (vTangent.w < 0.0 ? -m.y : m.y) * cross(n, t);
    return unit(material.normalScale * sideways + m.z * n);
}

// Tokuyoshi and Kaplanyan 2019, "Improved Geometric Specular Antialiasing": a lobe is widened by how far the normal
// turns within the pixel. Up to two degrees a pixel do not count, so that a curved mirror stays sharp.
float filteredRoughness(float roughness, vec3 n) {
    vec3 across = dFdx(n), down = dFdy(n);
    float variance = clamp((dot(across, across) + dot(down, down) - 2.5e-3) / PI, 0.0, 0.18), alpha = roughness * roughness;
    return sqrt(sqrt(min(alpha * alpha + variance, 1.0)));
}

// The material at this pixel, with all its maps.
Surface readSurface() {
    vec4 tint = vertexTint() * colorMap();
    Surface s = plainSurface(vPosition, visibleNormal(), tint);
    if (MAP_HAS(NORMAL_MAP, MAP_PRESENT)) s.normal = mappedNormal(s.normal);
    if (MAP_HAS(EMISSION_MAP, MAP_PRESENT)) s.emission *= texture(fogbowEmissionMap, mapUV(EMISSION_MAP)).rgb;
    if (MAP_HAS(METAL_ROUGHNESS_MAP, MAP_PRESENT)) {
        vec4 texel = texture(fogbowMetalRoughnessMap, mapUV(METAL_ROUGHNESS_MAP));
        s.roughness *= texel.g;
        s.metallic *= texel.b;
    }
    if (MAP_HAS(OCCLUSION_MAP, MAP_PRESENT)) {
        s.occlusion = mix(1.0, texture(fogbowOcclusionMap, mapUV(OCCLUSION_MAP)).r, material.occlusionStrength);
    }
    if (HAS_NORMALS && MODEL == PBR) s.roughness = filteredRoughness(s.roughness, s.plainNormal);
    return s;
}

// How far this pixel has moved since the last frame, in uv: it was at uv - motion.
vec2 pixelMotion() {
    vec2 now = project(vPosition).xy - frame.jitter / frame.size;
    return now - (0.5 * vPrevious.xy / max(vPrevious.z, 1e-18) + 0.5);
}

#endif
