#version 450
// Wronski 2014, "Volumetric Fog".
#include "fogbow/shadows.glsl"
#include "air.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, rgba16f) uniform writeonly image3D air;
layout(push_constant) uniform Params {
    float density; // for each world unit
    float forward; // 0 scatters evenly, and near 1 mostly onward
};

const int SUBSTEPS = 8;

// Henyey and Greenstein 1941, times pi: an intensity of 1 is an irradiance of pi.
float phase(float cosine) {
    float d = 1.0 + forward * forward - 2.0 * forward * cosine;
    return (1.0 - forward * forward) / (4.0 * d * sqrt(d));
}

vec3 scattered(vec3 position, vec3 ray) {
    vec3 sum = frame.ambient / 4.0, l;
    for (int i = 0; i < lightCount(); i++) {
        Light light = lightAt(i);
        float reach = lightReach(light, position, l);
        sum += reach * lightVisibility(i, position, vec3(0.0)) * phase(dot(l, ray)) * light.diffuse.rgb;
    }
    return sum;
}

void main() {
    ivec3 size = imageSize(air);
    ivec2 column = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(column, size.xy))) return;
    vec3 ray = unit(viewRay((vec2(column) + 0.5) / vec2(size.xy))), light = vec3(0.0);
    float stride = AIR_REACH / float(size.z * SUBSTEPS), kept = exp(-density * stride), through = 1.0;
    for (int slice = 0; slice < size.z; slice++) {
        for (int i = 0; i < SUBSTEPS; i++) {
            light += through * (1.0 - kept) * scattered((float(slice * SUBSTEPS + i) + 0.5) * stride * ray, ray);
            through *= kept;
        }
        imageStore(air, ivec3(column, slice), vec4(light, 1.0 - through));
    }
}
