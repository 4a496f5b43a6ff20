#version 450
// Blurs the environment by a GGX lobe, or by Lambert's. Each tap reads the mip level that is as wide as the
// gap to the next: Krivanek and Colbert 2008, "Real-time Shading with Filtered Importance Sampling".
#include "fogbow/cube.glsl"
#include "fogbow/microfacet.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(constant_id = 0) const bool DIFFUSE = false;
layout(constant_id = 1) const int TAPS = 64;
layout(binding = 0) uniform samplerCube source;
layout(binding = 1, rgba16f) uniform writeonly imageCube result;
layout(push_constant) uniform Lobe { float roughness; };

void main() {
    ivec3 at = ivec3(gl_GlobalInvocationID);
    int size = imageSize(result).x;
    if (max(at.x, at.y) >= size) return;
    mat3 around = frameAround(cubeDirection(at, size));
    float side = float(textureSize(source, 0).x), texelAngle = 4.0 * PI / (6.0 * side * side), alpha = roughness * roughness;

    vec4 sum = vec4(0.0);
    for (int i = 0; i < TAPS; i++) {
        vec3 l;
        float density, weight = 1.0;
        if (DIFFUSE) {
            l.xy = spiralPoint(i, TAPS, 0.0);
            l.z = sqrt(1.0 - dot(l.xy, l.xy));
            density = l.z / PI;
        } else {
            vec3 h = sampleGGX(i, TAPS, alpha);
            l = 2.0 * h.z * h - vec3(0.0, 0.0, 1.0);
            density = distributionGGX(h.z, alpha) / 4.0;
            weight = max(l.z, 0.0);
        }
        float level = 0.5 * log2(1.0 / (float(TAPS) * density * texelAngle)) + 0.5;
        sum += weight * vec4(textureLod(source, around * l, level).rgb, 1.0);
    }
    imageStore(result, at, sum / sum.a);
}
