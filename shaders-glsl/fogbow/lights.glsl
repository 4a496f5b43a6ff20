// The scene's lights. Those with a shadow come first, so a light's number is also its shadow's.
#ifndef FOGBOW_LIGHTS
#define FOGBOW_LIGHTS

#include "fogbow/frame.glsl"
#include "fogbow/software.glsl"

// A trait that a light lacks has values that make it a factor of 1.
struct Light {
    vec4 place;       // xyz: its position, or the direction to it; w: 1 / range^2
    vec4 diffuse;     // w: 1 if it has a position
    vec4 specular;    // w: a spot's exponent
    vec4 ambient;     // w: 1 for glTF's falloff
    vec4 axis;        // w: cos cutoff
    vec4 attenuation; // w: 1 / (cos inner - cos cutoff)
};

layout(set = 3, binding = 2, std140) uniform fogbowFirstLights { Light firstLights[4]; };
// One texel that counts the lights, then the lights.
layout(set = 3, binding = 3) uniform samplerBuffer fogbowLights;

// Where the unrolled, the shadowed, the global and the binned lights end. It is no uniform, because
// lavapipe compiles a shader again for each value of a uniform that bounds a loop.
ivec4 lightGroups() {
    return ivec4(texelFetch(fogbowLights, 0));
}

int lightCount() {
    return lightGroups().w;
}

Light lightAt(int i) {
    int at = 1 + 6 * i;
    return Light(texelFetch(fogbowLights, at), texelFetch(fogbowLights, at + 1), texelFetch(fogbowLights, at + 2),
                 texelFetch(fogbowLights, at + 3), texelFetch(fogbowLights, at + 4), texelFetch(fogbowLights, at + 5));
}

Light firstLight(const int i) {
    Light light = Light(firstLights[i].place, firstLights[i].diffuse, firstLights[i].specular,
                        firstLights[i].ambient, firstLights[i].axis, firstLights[i].attenuation);
#ifdef FOGBOW_SURFACE
    if (WIDE_TRIANGLES) readLightVaryings(i, vLight0, vLight1, vLight2, light.place, light.axis);
#endif
    return light;
}

// reach * cone: the share of a light that arrives at a position, shadows aside. l is the unit vector to the light.
float lightReach(const int traits, Light light, vec3 position, out vec3 l) {
    l = light.place.xyz;
    if ((traits & POSITIONAL) == 0) return 1.0;
    if ((traits & DIRECTIONAL) == 0) l -= position;
    else l -= position * light.diffuse.w;
    float squared = dot(l, l) + 1e-37, inverse = inversesqrt(squared), reach = 1.0;
    l *= inverse;

    if ((traits & ATTENUATED) != 0) reach = 1.0 / dot(light.attenuation.xyz, vec3(1.0, squared * inverse, squared));
    if ((traits & RANGED) != 0) {
        float x = squared * light.place.w, window = max(1.0 - x * x, 0.0);
        if ((traits & PUNCTUAL) != 0) reach *= window * mix(window, 1.0, light.ambient.w);
        else reach *= window * window;
    }
    if ((traits & CONE) != 0) {
        float cosine = -dot(l, light.axis.xyz), t = saturate((cosine - light.axis.w) * light.attenuation.w);
        if ((traits & PUNCTUAL) != 0) reach *= t * t * mix(3.0 - 2.0 * t, 1.0, light.ambient.w);
        else reach *= t * t * (3.0 - 2.0 * t);
        if ((traits & FOCUSED) != 0) reach *= power(cosine, light.specular.w);
    }
    return reach;
}

float lightReach(Light light, vec3 position, out vec3 l) {
    return lightReach(ANY_LIGHT, light, position, l);
}

#endif
