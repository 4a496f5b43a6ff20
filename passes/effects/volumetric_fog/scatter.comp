#version 450
// Wronski 2014, "Volumetric Fog": single scattering. fogbow/published.glsl describes the image.
#include "fogbow/ibl.glsl"
#include "fogbow/shadows.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, rgba16f) uniform writeonly image3D air;
layout(push_constant) uniform Params {
    vec3 albedo;
    float density, reach, anisotropy;
};

const int SUBSTEPS = 6;

// Henyey and Greenstein 1941, times pi: an intensity of 1 is an irradiance of pi.
float phase(float cosine) {
    float g = clamp(anisotropy, -0.95, 0.95), d = 1.0 + g * g - 2.0 * g * cosine;
    return (1.0 - g * g) / (4.0 * d * sqrt(d));
}

vec3 directLight(vec3 position, vec3 ray) {
    vec3 sum = vec3(0.0), l;
    for (int i = 0; i < lightCount(); i++) {
        Light light = lightAt(i);
        float share = lightReach(light, position, l);
        if (share > 0.0) sum += share * lightVisibility(i, position, vec3(0.0)) * phase(dot(l, ray)) * light.diffuse.rgb;
    }
    return sum;
}

// The mean light from all sides. Two opposite hemispheres stand for the environment.
vec3 indirectLight(vec3 ray) {
    vec3 d = environmentDirection(ray);
    return frame.ambient + 0.5 * frame.environmentIntensity * (textureLod(fogbowIrradiance, d, 0.0).rgb + textureLod(fogbowIrradiance, -d, 0.0).rgb);
}

void main() {
    ivec3 size = imageSize(air);
    ivec2 column = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(column, size.xy))) return;
    vec2 uv = (vec2(column) + 0.5) / vec2(size.xy);
    vec3 near = positionFromDepth(uv, 1.0), ray = -towardEye(near), origin = frame.orthographic * (near - viewDepth(near) * frame.forward);
    vec3 indirect = indirectLight(ray), sum = vec3(0.0);
    float end = clamp(reach, 1e-3, HALF_MAX), thickness = max(density, 0.0), total = 0.0;
    for (int layer = 1; layer < size.z; layer++) {
        for (int i = 0; i < SUBSTEPS; i++) {
            // A step's length grows as `share` does.
            float share = (float((layer - 1) * SUBSTEPS + i) + 0.5) / float((size.z - 1) * SUBSTEPS), along = end * share * share;
            float weight = share * exp(-thickness * along);
            sum += weight * directLight(origin + along * ray, ray);
            total += weight;
        }
        vec3 light = min(albedo * (indirect + sum / max(total, 1e-30)), HALF_MAX);
        if (layer == 1) imageStore(air, ivec3(column, 0), vec4(light, end));
        imageStore(air, ivec3(column, layer), vec4(light, min(thickness * end, HALF_MAX)));
    }
}
