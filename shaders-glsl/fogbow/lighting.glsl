// The loops over the scene's lights. The reflection models are in model-*.glsl.
#ifndef FOGBOW_LIGHTING
#define FOGBOW_LIGHTING

#include "fogbow/baked-occlusion.glsl"
#include "fogbow/bins.glsl"
#include "fogbow/hooks.glsl"
#include "fogbow/ibl.glsl"
#include "fogbow/layers.glsl"
#include "fogbow/model-classic.glsl"
#include "fogbow/model-pbr.glsl"
#include "fogbow/shadows.glsl"

// A shader that never meets a lobe defines this, to be smaller and quicker to specialize.
#ifndef FOGBOW_WITHOUT_LOBES
#include "fogbow/model-layered.glsl"
#endif

// The normal along which a shadow is looked up. A surface that passes light is shadowed on the side that the light meets.
vec3 litSideNormal(Surface s, vec3 l) {
    if (LOBE_BACKLIT) return dot(s.plainNormal, l) < 0.0 ? -s.plainNormal : s.plainNormal;
    return s.plainNormal;
}

// Adds one light, attenuated by `reach`, of which the share `lit` is not in shadow.
void addLight(const int model, const int traits, Light light, vec3 l, float reach, float lit, Surface s, vec3 v, inout LightSum sum) {
    if ((traits & WITH_AMBIENT) != 0) sum.ambient += reach * light.ambient.rgb;
#ifdef FOGBOW_HOOK_BRDF
    sum.color += reach * lit * light.diffuse.rgb * brdf(s, l, v);
#else
    vec3 specular = light.diffuse.rgb;
    if ((traits & OWN_SPECULAR) != 0) specular = light.specular.rgb;
#ifndef FOGBOW_WITHOUT_LOBES
    if (model == PBR && LOBE_SWITCHES != 0) addLayeredLight(light.diffuse.rgb, specular, l, reach * lit, s, v, sum);
    else
#endif
    if (model == PBR) addPBRLight(light.diffuse.rgb, specular, l, reach * lit, s, v, sum);
    else addClassicLight(model, light.diffuse.rgb, specular, l, reach * lit, s, v, sum);
#endif
}

// The kinds of shadow of unrolled light i, or, for 4, of the other shadowed lights.
#define SHADOW_KINDS(i) (!RECEIVES_SHADOW ? 0 : ANY_FRAME && (i) == 4 ? 31 : (SHADOW_SWITCHES >> (5 * (i))) & 31)

// The visible share of unrolled light i. `coordinate` is from firstShadowCoordinate, if SHADOW_PER_VERTEX.
float firstLightVisibility(const int i, vec3 position, vec3 normal, vec3 l, vec4 coordinate) {
    if (SHADOW_KINDS(i) == 0) return 1.0;
    if (i == 0 && SHADOW_PER_VERTEX) return compareDepth(divideAndClamp(shadowViewAt(0), coordinate));
    if (ANY_LIGHTS && i >= lightGroups().y) return 1.0;
    return shadowOf(SHADOW_KINDS(i), i, position, normal, l);
}

void addFirstLight(const int model, const int traits, const int i, Surface s, vec3 v, vec4 coordinate, inout LightSum sum) {
    if (traits == 0) return;
    vec3 l;
    Light light = firstLight(i);
    float reach = lightReach(traits, light, s.position, l);
    float lit = firstLightVisibility(i, s.position, litSideNormal(s, l), l, coordinate);
    addLight(model, traits, light, l, reach, HOOKED_VISIBILITY(i, s.position, litSideNormal(s, l), l, reach, lit), s, v, sum);
}

void addListedLight(const int model, const int traits, const int kinds, int i, Surface s, vec3 v, inout LightSum sum) {
    vec3 l;
    Light light = lightAt(i);
    float reach = lightReach(traits, light, s.position, l), lit = 1.0;
    if (kinds != 0) lit = shadowOf(kinds, i, s.position, litSideNormal(s, l), l);
    addLight(model, traits, light, l, reach, HOOKED_VISIBILITY(i, s.position, litSideNormal(s, l), l, reach, lit), s, v, sum);
}

void addShadowedLights(const int model, Surface s, vec3 v, inout LightSum sum) {
    if (SHADOWED_LIGHTS == 0) return;
    ivec4 groups = lightGroups();
    for (int i = unrollsLights() ? groups.x : 0; i < groups.y; i++) addListedLight(model, SHADOWED_LIGHTS, SHADOW_KINDS(4), i, s, v, sum);
}

// Adds the lights that are neither unrolled nor shadowed. Only a point that is in view has a light cluster.
void addOtherLights(const int model, const bool inView, Surface s, vec3 v, inout LightSum sum) {
    if (GLOBAL_LIGHTS != 0 || BINNED_LIGHTS != 0 && !inView) {
        ivec4 groups = lightGroups();
        int first = unrollsLights() ? max(groups.x, groups.y) : groups.y, end = ANY_FRAME || !inView ? groups.w : groups.z;
        for (int i = first; i < end; i++) addListedLight(model, inView ? GLOBAL_LIGHTS : GLOBAL_LIGHTS | BINNED_LIGHTS, 0, i, s, v, sum);
    }
    if (BINNED_LIGHTS != 0 && inView) {
        if (ANY_LIGHTS && lightGroups().z == lightGroups().w) return;
        // The test is at the end because lavapipe runs the body of a `for` loop once more to find that it has ended.
        // Each loop-carried value costs it a masked copy, so the lights are summed as one colour.
        int at = firstBinEntry(s.position);
        vec3 color = vec3(0.0);
        while (true) {
            uvec4 entry = binEntry(at++);
            vec3 l;
            Light light = binnedLight(entry);
            LightSum one = noLight();
            float reach = lightReach(BINNED_LIGHTS, light, s.position, l);
            addLight(model, BINNED_LIGHTS, light, l, reach, HOOKED_VISIBILITY(int(entry.x), s.position, litSideNormal(s, l), l, reach, 1.0), s, v, one);
            color += applyColors(model, s, one);
            if (int(entry.w) < 0) break;
            if (secondLoopExit(at)) {
                color = vec3(0.0);
                break;
            }
        }
        sum.color += color;
    }
}

// The direction to the viewer that highlights use.
vec3 viewerDirection(vec3 position) {
    if (ANY_FRAME) return mix(towardEye(position), -frame.forward, frame.infiniteViewer);
    if (INFINITE_VIEWER) return -frame.forward;
    return towardEye(position);
}

vec3 shadeWith(const int model, Surface s, Layers layers, vec4 shadowCoordinate) {
    if (model == UNLIT) return UNLIT_EMISSION ? s.diffuse + s.emission : s.diffuse;
#ifdef FOGBOW_HOOK_COVERAGE
    if (true) return s.diffuse; // only what the shader discards matters
#endif
#ifdef FOGBOW_HOOK_OCCLUSION
    s.occlusion *= hookOcclusion(s.position, s.normal);
#else
    // Not their product, which would count an occluder twice.
    if (model == PBR && BAKED_OCCLUSION && RECEIVES_SHADOW) s.occlusion = min(s.occlusion, bakedOpenness(s));
#endif
    vec3 v = viewerDirection(s.position);
#ifndef FOGBOW_WITHOUT_LOBES
    if (model == PBR && LOBE_SWITCHES != 0) beginLayered(s, layers, towardEye(s.position));
#endif
    LightSum sum = ambientLight();
    if (unrollsLights()) {
        addFirstLight(model, LIGHT_0, 0, s, v, shadowCoordinate, sum);
        addFirstLight(model, LIGHT_1, 1, s, v, shadowCoordinate, sum);
        addFirstLight(model, LIGHT_2, 2, s, v, shadowCoordinate, sum);
        addFirstLight(model, LIGHT_3, 3, s, v, shadowCoordinate, sum);
    }
    addShadowedLights(model, s, v, sum);
    addOtherLights(model, true, s, v, sum);
    vec3 color = s.emission + applyColors(model, s, sum);
#ifndef FOGBOW_WITHOUT_LOBES
    if (model == PBR && LOBE_SWITCHES != 0) return color + layeredIndirectLight(s, towardEye(s.position));
#endif
    if (model == PBR && (ANY_FRAME || CUBEMAP || PANORAMA)) {
        color += environmentLight(s.normal, s.plainNormal, towardEye(s.position), s.diffuse, s.metallic, s.roughness, s.occlusion);
    }
    return color;
}

// The colour of a surface under all lights and their shadows, by BLINN, PHONG, UNLIT or PBR.
// Of the layers, those count that the material being drawn has.
vec3 shadeAs(const int model, Surface s, Layers layers) {
    vec4 coordinate = vec4(0.0);
    if (SHADOW_PER_VERTEX) coordinate = firstShadowCoordinate(s.position, s.plainNormal, detailSlack(s.position));
    return shadeWith(model, s, layers, coordinate);
}

vec3 shadeAs(const int model, Surface s) {
    return shadeAs(model, s, noLayers(s.plainNormal));
}

#endif
