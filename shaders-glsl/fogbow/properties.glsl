// The values of the material that is being drawn.
#ifndef FOGBOW_PROPERTIES
#define FOGBOW_PROPERTIES

#include "fogbow/lighting.glsl"

#ifdef FOGBOW_TABLES
struct MaterialValues {
#else
layout(set = 2, binding = 0, std140) uniform fogbowMaterial {
#endif
    vec3 diffuse;  float opacity;
    vec3 ambient;  float alphaCutoff;
    vec3 specular; float shininess;
    vec3 emission; float normalScale;
    float metallic, roughness, occlusionStrength, reflected;
    float refracted, refractionRatio, mirrored;
    vec4 uvRows[10]; // two for each map
} material;

#ifdef FOGBOW_TABLES
#include "fogbow/tables.glsl"
#endif

vec2 transformUV(const int map, vec2 uv) {
    return vec2(dot(material.uvRows[2 * map].xyz, vec3(uv, 1.0)), dot(material.uvRows[2 * map + 1].xyz, vec3(uv, 1.0)));
}

// The material at a point, before its maps. `tint` multiplies its colour and opacity.
Surface plainSurface(vec3 position, vec3 normal, vec4 tint) {
    Surface s;
    s.position = position;
    s.normal = s.plainNormal = normal;
    s.ambient = s.diffuse = material.diffuse * tint.rgb;
    if (OWN_AMBIENT) s.ambient = material.ambient * tint.rgb;
    s.specular = s.emission = vec3(0.0);
    if (GLOSSY) s.specular = material.specular;
    if (EMISSIVE) s.emission = material.emission;
    s.shininess = material.shininess;
    s.metallic = material.metallic;
    s.roughness = material.roughness;
    s.occlusion = 1.0;
    s.alpha = material.opacity * tint.a;
    return s;
}

#endif
