#version 450
// The second half of the split sum: what a GGX lobe returns of white light, as a scale and a bias of f0.
#include "fogbow/microfacet.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, rgba16f) uniform writeonly image2D result;

void main() {
    const int taps = 256;
    ivec2 at = ivec2(gl_GlobalInvocationID), size = imageSize(result);
    if (any(greaterThanEqual(at, size))) return;
    vec2 place = (vec2(at) + 0.5) / vec2(size), sum = vec2(0.0);
    float nDotV = place.x, alpha = place.y * place.y;
    vec3 v = vec3(sqrt(1.0 - nDotV * nDotV), 0.0, nDotV);
    for (int i = 0; i < taps; i++) {
        vec3 h = sampleGGX(i, taps, alpha);
        float vDotH = max(dot(v, h), 0.0), nDotL = max(2.0 * vDotH * h.z - nDotV, 0.0), f = fresnelWeight(vDotH);
        sum += vec2(1.0 - f, f) * 4.0 * visibilityGGX(nDotL, nDotV, alpha) * nDotL * vDotH / h.z;
    }
    sum /= float(taps);
    imageStore(result, at, vec4(sum / max(sum.x + sum.y, 1.0), 0.0, 1.0));
}
