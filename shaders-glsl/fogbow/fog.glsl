// The scene's fog.
#ifndef FOGBOW_FOG
#define FOGBOW_FOG

#include "fogbow/frame.glsl"

// f, the share of a surface that survives the fog. `depth` is viewDepth(position).
float fogFactor(vec3 position, float depth) {
    float d = depth, f = 1.0, exponent = 0.0;
    if (ANY_FRAME || ANY_LIGHTS) d = mix(depth, length(position), frame.fogRadial);
    if (RADIAL_FOG) d = length(position);
    if (ANY_FRAME || LINEAR_FOG) f = saturate(frame.fogTerms.x + frame.fogTerms.y * d);
    if (ANY_FRAME || EXP_FOG) exponent += frame.fogTerms.z * max(d, 0.0);
    if (ANY_FRAME || EXP2_FOG) exponent += frame.fogTerms.w * d * d;
    if (ANY_FRAME || EXP_FOG || EXP2_FOG) f *= exp2(exponent);
    return f;
}

float fogFactor(vec3 position) {
    return fogFactor(position, viewDepth(position));
}

// What is seen of a surface of this colour through the fog.
vec3 applyFog(vec3 color, vec3 position) {
    return mix(frame.fogColor, color, fogFactor(position));
}

#endif
