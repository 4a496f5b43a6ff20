// For a fragment shader that draws the scene's surfaces: the material at this pixel.
#ifndef FOGBOW_SURFACE
#define FOGBOW_SURFACE

#define VARYING in
#include "fogbow/varyings.glsl"

#include "fogbow/anisotropic.glsl"
#include "fogbow/marks.glsl"
#include "fogbow/properties.glsl"
#include "fogbow/published.glsl"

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

// With several samples, lavapipe shades all 16 pixels of a block that a triangle touches, hidden or not. Far outside
// a small triangle the derivatives are huge, and an anisotropic look-up then reads hundreds of texels for nothing.
vec2 fogbowStillIfUnseen(vec2 uv) {
    if (!SOFTWARE || TARGET_SAMPLES < 2) return uv;
    float seen = gl_HelperInvocation ? 0.0 : 1.0;
    seen += abs(dFdxFine(seen));
    seen += abs(dFdyFine(seen));
    return seen > 0.0 ? uv : vec2(0.0);
}

vec2 mapUV(const int map) {
    vec2 uv;
    if (MAP_HAS(map, MAP_SECOND_UV)) uv = vUV2;
    else uv = vUV;
    if (MAP_HAS(map, MAP_TRANSFORMED)) uv = transformUV(map, uv);
    return fogbowStillIfUnseen(uv);
}

vec4 colorMap() {
    vec4 color = vec4(1.0);
    if (MAP_HAS(COLOR_MAP, MAP_PRESENT)) {
        FOGBOW_LOOK_UP(color, fogbowColorMap, mapUV(COLOR_MAP))
    }
    if (COLOR_MAPPED) color.rgb *= fogbowPaletteColor(vUV2.x);
    return color;
}

vec4 vertexTint() {
    if (VERTEX_COLORS || INSTANCE_COLORS) return vColor;
    return vec4(1.0);
}

// Drops the pixel if it is past a clipping plane, or outside a round point or a wide line.
void fogbowTrim() {
    if (CLIPPED) {
        if (fogbowClips(vPosition)) discard;
    }
    if (ROUND_POINTS) {
        if (length(gl_PointCoord - 0.5) > 0.5) discard;
    }
    if (WIDE_LINES) {
        float past = max(max(-fogbowStroke.x, fogbowStroke.x - fogbowStroke.z), 0.0);
        if (past > 0.0 && length(vec2(past, fogbowStroke.y)) > fogbowStroke.w) discard;
    }
}

// Drops the pixel if it is in a hole of a cut-out, or in the part of a blended surface that another pass draws.
// Call it after all look-ups that need derivatives.
void cutOut(float alpha) {
    fogbowTrim();
    if (CUT_OUT && alpha < material.alphaCutoff) discard;
    const float solid = 0.995; // block compression turns many an alpha of 255 into 254
    if (SOLID_PIXELS && alpha < solid) discard;
    if (SEE_THROUGH_PIXELS && alpha >= solid) discard;
}

// The same, for a pass that needs nothing else of the material.
#ifdef FOGBOW_HOOK_COVERAGE
void fogbowCoverage(); // the main function of the material's own shader
void cutOut() {
    fogbowCoverage();
    fogbowTrim();
}
#else
void cutOut() {
    if (CUT_OUT) cutOut(material.opacity * vertexTint().a * colorMap().a);
    else fogbowTrim();
}
#endif

// 1 on a front face, -1 on a back face.
float faceSign() {
    if (FACES == BOTH_FACES) return gl_FrontFacing ? 1.0 : -1.0;
    return FACES == BACK_FACES ? -1.0 : 1.0;
}

// The unit normal on the side that is seen.
vec3 visibleNormal() {
    if (HAS_NORMALS && MODEL == PBR && TARGET_SAMPLES != 1) return faceSign() * unit(vInnerNormal);
    if (HAS_NORMALS) return faceSign() * unit(vNormal);
    return unit(cross(unit(dFdy(vPosition)), unit(dFdx(vPosition))));
}

// The unit tangent and bitangent about the visible normal n. On a back face the whole frame is turned over.
mat2x3 surfaceTangents(vec3 n) {
    vec3 t = unit(vTangent.xyz - n * dot(n, vTangent.xyz));
    return mat2x3(faceSign() * t, (vTangent.w < 0.0 ? -1.0 : 1.0) * cross(n, t));
}

vec3 tangentSpaceNormal(vec3 n, vec3 texel, float scale) {
    vec3 m = 2.0 * texel - 1.0;
    return unit(scale * (surfaceTangents(n) * m.xy) + m.z * n);
}

vec3 mappedNormal(vec3 n) {
    vec4 texel;
    FOGBOW_LOOK_UP(texel, fogbowNormalMap, mapUV(NORMAL_MAP))
    return tangentSpaceNormal(n, texel.xyz, material.normalScale);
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
    vec4 texel;
    if (MAP_HAS(EMISSION_MAP, MAP_PRESENT)) {
        FOGBOW_LOOK_UP(texel, fogbowEmissionMap, mapUV(EMISSION_MAP))
        s.emission *= texel.rgb;
    }
    if (MAP_HAS(METAL_ROUGHNESS_MAP, MAP_PRESENT)) {
        FOGBOW_LOOK_UP(texel, fogbowMetalRoughnessMap, mapUV(METAL_ROUGHNESS_MAP))
        s.roughness *= texel.g;
        s.metallic *= texel.b;
        if (PACKED_OCCLUSION) s.occlusion = mix(1.0, texel.r, material.occlusionStrength);
    }
    if (MAP_HAS(OCCLUSION_MAP, MAP_PRESENT)) {
        if (!PACKED_OCCLUSION) {
            FOGBOW_LOOK_UP(texel, fogbowOcclusionMap, mapUV(OCCLUSION_MAP))
            s.occlusion = mix(1.0, texel.r, material.occlusionStrength);
        }
    }
    if (HAS_OPENNESS) {
        if (!BLENDED && !TRANSMISSION_LOBE) s.occlusion *= screenOcclusion(vPosition);
    }
    if (HAS_NORMALS && MODEL == PBR) s.roughness = filteredRoughness(s.roughness, s.plainNormal);
    return s;
}

vec2 lobeMapUV(const int traits, vec4 firstRow, vec4 secondRow) {
    vec3 uv = vec3(fogbowStillIfUnseen((traits & MAP_SECOND_UV) != 0 ? vUV2 : vUV), 1.0);
    if ((traits & MAP_TRANSFORMED) != 0) return vec2(dot(firstRow.xyz, uv), dot(secondRow.xyz, uv));
    return uv.xy;
}

#include "fogbow/layers-read.glsl"

// The material's lobes at this pixel, with all their maps.
Layers readLayers(Surface s) {
    Layers layers = noLayers(s.plainNormal);
#ifndef FOGBOW_WITHOUT_LOBES
    if (LOBE_TANGENTS) {
        mat2x3 along = surfaceTangents(s.plainNormal);
        layers.tangent = along[0];
        layers.bitangent = along[1];
    }
    if (VOLUME_LOBE) layers.scale = vScale;
    readLobes(layers);
    if (HAS_NORMALS) {
        float blur = filteredRoughness(0.0, s.plainNormal);
        layers.widening = blur * blur * blur * blur;
        layers.clearcoatRoughness = filteredRoughness(layers.clearcoatRoughness, s.plainNormal);
        layers.glossiness = 1.0 - filteredRoughness(1.0 - layers.glossiness, s.plainNormal);
    }
#endif
    return layers;
}

// How far this pixel has moved since the last frame, in uv: it was at uv - motion.
vec2 pixelMotion() {
    vec2 now = project(vPosition).xy - frame.jitter / frame.size;
    return now - (0.5 * vPrevious.xy / max(vPrevious.z, 1e-18) + 0.5);
}

#endif
