// Light from the environment on a metallic-roughness surface.
#ifndef FOGBOW_IBL
#define FOGBOW_IBL

#include "fogbow/environment.glsl"
#include "fogbow/microfacet.glsl"

const int RADIANCE_LEVELS = 6; // level i is blurred for a roughness of i / 5

layout(set = 3, binding = 9) uniform samplerCube fogbowRadiance;
layout(set = 3, binding = 10) uniform samplerCube fogbowIrradiance; // over pi
layout(set = 3, binding = 11) uniform sampler2D fogbowReflectance;  // by N.V and roughness: the scale and bias of f0, and the lobe's fit

// Fdez-Aguera 2019, "A Multiple-Scattering Microfacet Model for Real-Time Image-based Lighting":
// the shares of light that leave after one bounce and after more. Without the second, rough metal is too dark.
void scatter(vec3 f0, vec2 terms, out vec3 once, out vec3 more) {
    once = f0 * terms.x + terms.y;
    float lost = 1.0 - terms.x - terms.y;
    vec3 average = f0 + (1.0 - f0) / 21.0;
    more = lost * once * average / (1.0 - average * lost);
}

// The mean light under a specular lobe. `fit` is from fogbowReflectance: how far the prefiltered lobe that is most like
// it leans from the mirror direction to the normal, and how much rougher that is. The roughest lobe is Lambert's,
// for which the irradiance is the finer map.
vec3 lobeRadiance(vec3 n, vec3 plainNormal, vec3 v, float roughness, vec2 fit, vec3 irradiance) {
    const float last = float(RADIANCE_LEVELS - 2);
    float level = roughness * fit.y * float(RADIANCE_LEVELS - 1);
    vec3 lobe = mix(reflect(-v, n), n, fit.x);
    // Where a normal map turns it into the surface, that mirrors it back out.
    if (MAP_HAS(NORMAL_MAP, MAP_PRESENT)) lobe -= 2.0 * min(dot(lobe, plainNormal), 0.0) * plainNormal;
    vec3 radiance = textureLod(fogbowRadiance, environmentDirection(lobe), min(level, last)).rgb;
    return mix(radiance, irradiance, saturate(level - last));
}

// How far a lobe has gone from a mirror's to Lambert's.
float lobeBreadth(float roughness) {
    return roughness * roughness * (3.0 - 2.0 * roughness);
}

// The share of a specular lobe that ambient occlusion leaves. Occluders stand around the horizon: a direction is taken
// to be open with a chance of N.L to the power at which Lambert's lobe keeps `occlusion`.
float specularOcclusion(float nDotV, float roughness, float occlusion) {
    float mirrored = power(saturate(nDotV), 2.0 / max(occlusion, 1e-3) - 2.0) * saturate(8.0 * occlusion);
    return mix(mirrored, occlusion, lobeBreadth(roughness));
}

// The share of a specular lobe that a normal map leaves above the surface itself.
float horizonOcclusion(vec3 n, vec3 plainNormal, vec3 v, float roughness) {
    float width = 0.2 + roughness, height = dot(reflect(-v, n), plainNormal);
    float mirrored = smoothstep(-width, width, height) / smoothstep(-width, width, abs(dot(n, v)));
    return mix(min(mirrored, 1.0), 0.5 + 0.5 * dot(n, plainNormal), lobeBreadth(roughness));
}

// Karis 2013, "Real Shading in Unreal Engine 4": the split sum. plainNormal is the normal without the normal map.
vec3 environmentLight(vec3 n, vec3 plainNormal, vec3 v, vec3 base, float metallic, float roughness, float occlusion) {
    vec4 terms = textureLod(fogbowReflectance, vec2(abs(dot(n, v)), roughness), 0.0);
    vec3 metalOnce, metalMore, coatOnce, coatMore;
    scatter(base, terms.xy, metalOnce, metalMore);
    scatter(vec3(DIELECTRIC_F0), terms.xy, coatOnce, coatMore);
    vec3 mirrored = mix(coatOnce, metalOnce, metallic);
    vec3 diffused = mix(coatMore + base * (1.0 - coatOnce - coatMore), metalMore, metallic);

    vec3 irradiance = textureLod(fogbowIrradiance, environmentDirection(n), 0.0).rgb;
    vec3 radiance = lobeRadiance(n, plainNormal, v, roughness, terms.zw, irradiance);
    // What points below the horizon is reflected a second time.
    vec3 again = mirrored + mix(coatMore, metalMore, metallic);
    if (MAP_HAS(NORMAL_MAP, MAP_PRESENT)) mirrored *= mix(again, vec3(1.0), horizonOcclusion(n, plainNormal, v, roughness));
    mirrored *= MAP_HAS(OCCLUSION_MAP, MAP_PRESENT) ? specularOcclusion(abs(dot(n, v)), roughness, occlusion) : occlusion;
    return frame.environmentIntensity * (mirrored * radiance + occlusion * diffused * irradiance);
}

vec3 environmentLight(vec3 n, vec3 v, vec3 base, float metallic, float roughness) {
    return environmentLight(n, n, v, base, metallic, roughness, 1.0);
}

#endif
