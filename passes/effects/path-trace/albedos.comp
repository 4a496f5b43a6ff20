#version 450
// What a lobe returns of white light: the scale and the bias of f0 for GGX, and all of it for sheen.
#include "ggx.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, rgba16f) writeonly uniform image2D result;

void main() {
    const int samples = 1024;
    vec2 at = vec2(gl_GlobalInvocationID.xy) / ALBEDO_STEPS, alpha = vec2(max(at.y * at.y, MIN_ALPHA));
    float cosine = max(at.x * at.x, MIN_COSINE);
    vec3 v = vec3(sqrt(1.0 - cosine * cosine), 0.0, cosine);
    float sheen = 0.0;
    for (int i = 0; i < samples; i++) {
        vec2 u = hammersley(i, samples);
        vec3 l = vec3(sqrt(1.0 - u.y * u.y) * vec2(cos(2.0 * PI * u.x), sin(2.0 * PI * u.x)), u.y);
        sheen += 2.0 * PI * sheenReflection(v, l, max(at.y, MIN_SHEEN_ROUGHNESS)) / float(samples);
    }
    imageStore(result, ivec2(gl_GlobalInvocationID.xy), vec4(ggxAlbedo(v, alpha, samples), sheen, 0.0));
}
