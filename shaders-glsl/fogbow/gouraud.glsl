// Gouraud 1971: lighting at the vertex. Shadows stay per pixel, so each shadowed light's part is kept apart.
#ifndef FOGBOW_GOURAUD
#define FOGBOW_GOURAUD

#include "fogbow/properties.glsl"

// Adds unrolled light i to the sum, but for the part that its shadow can take away, which it returns.
vec3 splitLight(const int traits, const int i, Surface s, vec3 v, inout LightSum sum) {
    if (traits == 0) return vec3(0.0);
    vec3 l;
    Light light = firstLight(i);
    float reach = lightReach(traits, light, s.position, l);
    if (SHADOW_KINDS(i) == 0 || ANY_LIGHTS && i >= lightGroups().y) {
        addLight(MODEL, traits, light, l, reach, 1.0, s, v, sum);
        return vec3(0.0);
    }
    LightSum own = noLight();
    addLight(MODEL, traits, light, l, reach, 1.0, s, v, own);
    sum.ambient += own.ambient;
    own.ambient = vec3(0.0);
    return applyColors(MODEL, s, own);
}

void lightVertex(Surface s, out vec3 always, out mat4x3 parts) {
    vec3 v = viewerDirection(s.position);
    LightSum sum = ambientLight();
    parts[0] = splitLight(LIGHT_0, 0, s, v, sum);
    parts[1] = splitLight(LIGHT_1, 1, s, v, sum);
    parts[2] = splitLight(LIGHT_2, 2, s, v, sum);
    parts[3] = splitLight(LIGHT_3, 3, s, v, sum);
    addOtherLights(MODEL, false, s, v, sum);
    always = s.emission + applyColors(MODEL, s, sum);
    if (CLAMPED) {
        // The parts shrink alike, to what the clamp leaves of their sum.
        always = clamp(always, 0.0, 1.0);
        vec3 kept = min((1.0 - always) / max(parts * vec4(1.0), 1e-9), 1.0);
        parts = mat4x3(parts[0] * kept, parts[1] * kept, parts[2] * kept, parts[3] * kept);
    }
}

#endif
