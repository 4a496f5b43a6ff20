// For a material's fragment shader. The built-in one is:
//
//     void main() { Surface s = readSurface(); writeSurface(s, shade(s)); }
#ifndef FOGBOW_MATERIAL
#define FOGBOW_MATERIAL

#include "fogbow/backdrop.glsl"
#include "fogbow/fog.glsl"
#include "fogbow/mirror.glsl"
#include "fogbow/surface.glsl"
#include "fogbow/tonemap.glsl"

layout(set = 2, binding = 6) uniform sampler2D fogbowSphereMap;

#ifdef FOGBOW_HOOK_COVERAGE
// The outputs are those of the shader that this one is put into.
vec4 outColor, outNormal, outMaterial;
vec2 outMotion;
uvec2 outID;
uint outModel;
#else
// Those that nothing reads are cut from the shader.
layout(location = 0) out vec4 outColor;
layout(location = 1) out vec4 outNormal;
layout(location = 2) out vec4 outMaterial;
layout(location = 3) out vec2 outMotion;
layout(location = 4) out uvec2 outID;
layout(location = 7) out uint outModel; // at the last location, as a user's own outputs follow outID
#endif

vec3 shadowedPart(const int traits, const int i, Surface s, vec3 part) {
    vec3 l;
    lightReach(traits, firstLight(i), s.position, l);
    vec4 coordinate = vec4(0.0);
    if (SHADOW_PER_VERTEX) coordinate = vShadow;
    return part * firstLightVisibility(i, s.position, s.plainNormal, l, coordinate);
}

vec3 interpolatedLight(Surface s) {
    vec3 color = vLit;
    if (SHADOW_KINDS(0) != 0) color += shadowedPart(LIGHT_0, 0, s, vLit0);
    if (SHADOW_KINDS(1) != 0) color += shadowedPart(LIGHT_1, 1, s, vLit1);
    if (SHADOW_KINDS(2) != 0) color += shadowedPart(LIGHT_2, 2, s, vLit2);
    if (SHADOW_KINDS(3) != 0) color += shadowedPart(LIGHT_3, 3, s, vLit3);
    color *= colorMap().rgb;
    if (HAS_OPENNESS) color = max(color - (1.0 - s.occlusion) * frame.ambient * s.ambient, 0.0); // vLit has all of it
    if (SHADOWED_LIGHTS != 0) {
        // There are no varyings left for more shadowed lights, so those are lit per pixel.
        LightSum sum = noLight();
        addShadowedLights(MODEL, s, viewerDirection(s.position), sum);
        color += applyColors(MODEL, s, sum);
    }
    return color;
}

// The OpenGL 2.1 specification, section 2.11.4, with the picture upright.
vec3 sphereMap(vec3 mirrored) {
    vec3 r = mat3(frame.view) * mirrored;
    vec2 st = 0.5 * unit(r + vec3(0.0, 0.0, 1.0)).xy + 0.5;
    return textureLod(fogbowSphereMap, vec2(st.x, 1.0 - st.y), 0.0).rgb;
}

vec3 withEnvironment(Surface s, vec3 lit) {
    vec3 incident = -towardEye(s.position), color = (1.0 - material.reflected - material.refracted) * lit;
    if (MIRRORS_SCENE) color += material.mirrored * (mirrorImage(s.position, s.normal, s.plainNormal) - lit);
    if (SPHERE_MAPPED) color += material.reflected * sphereMap(reflect(incident, s.normal));
    else if (REFLECTS) color += material.reflected * environment(reflect(incident, s.normal));
    if (REFRACTS) {
        vec3 bent = refract(incident, s.normal, material.refractionRatio);
        color += material.refracted * environment(dot(bent, bent) > 0.0 ? bent : reflect(incident, s.normal));
    }
    return color;
}

// The colour of a surface by its material's model: lit, shadowed and mirroring, but not yet fogged.
vec3 shade(Surface s, Layers layers) {
    vec3 color;
    vec4 shadowCoordinate = vec4(0.0);
    if (SHADOW_PER_VERTEX) shadowCoordinate = vShadow;
    if (PER_VERTEX) color = interpolatedLight(s);
    else color = shadeWith(MODEL, s, layers, shadowCoordinate);
    if (CLAMPED) color = clamp(color, 0.0, 1.0);
    if (REFLECTS || REFRACTS || MIRRORS_SCENE) color = withEnvironment(s, color);
    return color;
}

// The same, with the material's own lobes.
vec3 shade(Surface s) {
    return shade(s, readLayers(s));
}

// What the fog turns this material into: added light fades to black, and a filter to white.
vec3 fadedColor(vec3 fog) {
    if (TRANSMISSION_LOBE) return fog * glassCoverage();
    if (FADES_TO_BLACK) return vec3(0.0);
    if (FADES_TO_WHITE) return vec3(1.0);
    return fog;
}

// Alpha to coverage, with the edge sharpened to a pixel's width. The shader sets the mask, so alpha can stay 1.
void coverSamples(float alpha) {
    float share = 0.5 + (alpha - material.alphaCutoff + 1e-6) / (length(vec2(dFdx(alpha), dFdy(alpha))) + 1e-7);
    int count = int(saturate(share) * float(min(TARGET_SAMPLES, 32)) + 0.5);
    if (count == 0) discard;
    fogbowTrim();
    gl_SampleMask[0] = int(0xffffffffu >> (32 - count));
}

// Writes the pixel, with whatever fog and tone map this pass is to apply.
void writeSurface(Surface s, vec3 color) {
    if ((CUT_OUT && !BLENDED ? TARGET_SAMPLES : 0) > 1) coverSamples(s.alpha);
    else cutOut(s.alpha);
    if (INTO_BACKDROP != 0) {
        if (gl_FragCoord.z >= texelFetch(fogbowGlassDepth, ivec2(gl_FragCoord.xy), 0).r) discard;
    }
    if (FOGGED) {
        // With several samples, a floor may be shaded at a pixel's centre past its horizon, where w is below 0.
        float depth = ORTHOGRAPHIC ? viewDepth(vPosition) : 1.0 / abs(gl_FragCoord.w);
        color = mix(fadedColor(frame.fogColor), color, fogFactor(vPosition, depth));
    }
    if (HAS_AIR) {
        vec4 air = airBefore(vPosition);
        color = mix(color, fadedColor(air.rgb / max(air.a, 1e-9)), air.a);
    }
    if (!COARSE || FOGGED) color = finishColor(color);
    outColor = vec4(color, BLENDED ? saturate(s.alpha) : 1.0);
    if (TRANSMISSION_LOBE) outColor = glassLayer(color, BLENDED ? saturate(s.alpha) : 1.0, gl_FragCoord.xy);

    // For the classic models: the roughness whose highlight is as wide, and the specular colour's strength.
    outNormal = vec4(s.normal, MODEL == PBR ? s.roughness : sqrt(sqrt(2.0 / (s.shininess + 2.0))));
    outMaterial = vec4(s.diffuse, MODEL == PBR ? s.metallic : luminance(s.specular));
    outMotion = pixelMotion();
    outID = vID;
    outModel = uint(MODEL) + 1u;
}

#endif
