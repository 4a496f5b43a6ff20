// Anisotropic filtering by the shader. Lavapipe's own takes four times as long as a trilinear look-up, at any slant.
#ifndef FOGBOW_ANISOTROPIC
#define FOGBOW_ANISOTROPIC

#include "fogbow/constants.glsl"
#include "fogbow/software.glsl"

// The look-ups that cover a pixel's footprint in a texture, in a row along its longer side.
struct FogbowFootprint {
    vec2 first, stride;
    float level, taps;
};

// The Vulkan specification, "Texel Anisotropic Filtering", with the axes of the ellipse that the pixel covers. Its
// derivatives alone would take a footprint that lies diagonally for a round one.
FogbowFootprint fogbowFootprint(vec2 uv, ivec2 size) {
    vec2 across = dFdx(uv), down = dFdy(uv), x = across * vec2(size), y = down * vec2(size);
    float mean = 0.5 * (dot(x, x) + dot(y, y)), skew = dot(x, y), excess = dot(x, x) - mean, spread = length(vec2(excess, skew));
    float longer = max(mean + spread, 1e-18), shorter = max(mean - spread, 1.0); // squared, in texels
    float taps = clamp(floor(sqrt(longer / shorter) + 0.5), 1.0, float(MAP_TAPS));
    vec2 axis = unit(vec3(excess > 0.0 ? vec2(spread + excess, skew) : vec2(skew, spread - excess), 0.0)).xy;
    vec2 stride = (axis.x * across + axis.y * down) / taps;
    return FogbowFootprint(uv - 0.5 * (taps - 1.0) * stride, stride, 0.5 * log2(longer / (taps * taps)), taps);
}

// Sets `texel` to texture(picture, uv). It is a macro since an argument would forget that a sampler is not uniform.
#define FOGBOW_LOOK_UP(texel, picture, uv)                                          \
    if (MAP_TAPS < 2) {                                                             \
        texel = texture(picture, uv);                                               \
    } else {                                                                        \
        FogbowFootprint footprint = fogbowFootprint(uv, textureSize(picture, 0));   \
        texel = vec4(0.0);                                                          \
        for (int tap = 0;;) {                                                       \
            texel += textureLod(picture, footprint.first + float(tap++) * footprint.stride, footprint.level); \
            if (float(tap) >= footprint.taps) break;                                \
            if (secondLoopExit(tap)) {                                              \
                texel = vec4(0.0);                                                  \
                break;                                                              \
            }                                                                       \
        }                                                                           \
        texel /= footprint.taps;                                                    \
    }

#endif
