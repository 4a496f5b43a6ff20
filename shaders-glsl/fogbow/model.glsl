// What the reflection models take and return.
#ifndef FOGBOW_MODEL
#define FOGBOW_MODEL

#include "fogbow/frame.glsl"

// A point to be lit.
struct Surface {
    vec3 position;    // relative to the eye
    vec3 normal;      // a unit vector
    vec3 plainNormal; // without the normal map: shadows are looked up a little along it
    vec3 ambient, diffuse, specular, emission; // for PBR, diffuse is the base colour
    float shininess, metallic, roughness, occlusion, alpha;
};

// The light accumulated so far. It has not been multiplied by the surface's colours yet.
struct LightSum {
    vec3 ambient, diffuse, specular;
    vec3 color; // the sum of the lights that have been multiplied already
};

LightSum noLight() {
    return LightSum(vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0));
}

LightSum ambientLight() {
    return LightSum(frame.ambient, vec3(0.0), vec3(0.0), vec3(0.0));
}

vec3 applyColors(const int model, Surface s, LightSum sum) {
    vec3 color = sum.color + s.occlusion * sum.ambient * s.ambient + sum.diffuse * s.diffuse;
    if (model == PBR) return color + sum.specular;
    if (GLOSSY) color += sum.specular * s.specular;
    return color;
}

#endif
