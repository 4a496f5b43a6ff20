// Light from the environment on a metallic-roughness surface.
#ifndef FOGBOW_IBL
#define FOGBOW_IBL

#include "fogbow/environment.glsl"
#include "fogbow/microfacet.glsl"

const int RADIANCE_LEVELS = 6; // level i is blurred for a roughness of i / 5

layout(set = 3, binding = 9) uniform samplerCube fogbowRadiance;
layout(set = 3, binding = 10) uniform samplerCube fogbowIrradiance; // over pi
layout(set = 3, binding = 11) uniform sampler2D fogbowReflectance;  // by N.V and roughness: the scale and bias of f0

// Fdez-Aguera 2019, "A Multiple-Scattering Microfacet Model for Real-Time Image-based Lighting":
// the shares of light that leave after one bounce and after more. Without the second, rough metal is too dark.
void scatter(vec3 f0, vec2 terms, out vec3 once, out vec3 more) {
    once = f0 * terms.x + terms.y;
    float lost = 1.0 - terms.x - terms.y;
    vec3 average = f0 + (1.0 - f0) / 21.0;
    more = lost * once * average / (1.0 - average * lost);
}

// Karis 2013, "Real Shading in Unreal Engine 4": the split sum.
vec3 environmentLight(vec3 n, vec3 v, vec3 base, float metallic, float roughness) {
    vec2 terms = textureLod(fogbowReflectance, vec2(abs(dot(n, v)), roughness), 0.0).rg;
    vec3 metalOnce, metalMore, coatOnce, coatMore;
    scatter(base, terms, metalOnce, metalMore);
    scatter(vec3(DIELECTRIC_F0), terms, coatOnce, coatMore);
    vec3 mirrored = mix(coatOnce, metalOnce, metallic);
    vec3 diffused = mix(coatMore + base * (1.0 - coatOnce - coatMore), metalMore, metallic);

    // A rough lobe leans from the mirror direction to the normal.
    vec3 lobe = environmentDirection(mix(reflect(-v, n), n, roughness * roughness));
    vec3 radiance = textureLod(fogbowRadiance, lobe, roughness * float(RADIANCE_LEVELS - 1)).rgb;
    vec3 irradiance = textureLod(fogbowIrradiance, environmentDirection(n), 0.0).rgb;
    return frame.environmentIntensity * (mirrored * radiance + diffused * irradiance);
}

#endif
