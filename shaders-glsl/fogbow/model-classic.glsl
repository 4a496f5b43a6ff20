// The Phong and Blinn-Phong reflection models.
#ifndef FOGBOW_MODEL_CLASSIC
#define FOGBOW_MODEL_CLASSIC

#include "fogbow/model.glsl"
#include "fogbow/software.glsl"

// The highlight of a light that the surface faces.
// Phong 1975; Blinn 1977, "Models of Light Reflection for Computer Synthesized Pictures".
float gloss(const int model, vec3 n, vec3 l, vec3 v, float nDotL, float shininess) {
    if (model == PHONG) return power(min(2.0 * nDotL * dot(n, v) - dot(l, v), 1.0), shininess);
    // For unit vectors, N.H is (N.L + N.V) / |L + V|. The extra millionths cover rounding where L is -V.
    float along = nDotL + dot(n, v), squared = 2.000004 + 2.0 * dot(l, v);
    if (GLOSS_SQUARINGS == 0) return power(min(along * inversesqrt(squared), 1.0), shininess);
    return quickPower(along, squared, shininess);
}

// Adds a light from direction l, of which the share `arriving` reaches the surface.
void addClassicLight(const int model, vec3 diffuse, vec3 specular, vec3 l, float arriving, Surface s, vec3 v, inout LightSum sum) {
    float nDotL = dot(s.normal, l);
    arriving = nDotL > 0.0 ? arriving : 0.0;
    sum.diffuse += arriving * nDotL * diffuse;
    if (GLOSSY) sum.specular += arriving * gloss(model, s.normal, l, v, nDotL, s.shininess) * specular;
}

#endif
