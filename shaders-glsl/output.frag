#version 450
// variant samples: -DSAMPLES
// Turns premultiplied light into the picture: exposed, tone-mapped, encoded, with straight alpha.
// Samples are averaged after the tone map, or a bright edge would stay jagged.
#include "fogbow/tonemap.glsl"

layout(constant_id = 0) const int SAMPLE_COUNT = 1;

#ifdef SAMPLES
layout(binding = 0) uniform sampler2DMS source;
#else
layout(binding = 0) uniform sampler2D source;
#endif

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

vec4 developSample(int i) {
    vec4 light = texelFetch(source, ivec2(gl_FragCoord.xy), i);
    float alpha = saturate(light.a);
    vec3 color = develop(light.rgb / max(alpha, 1e-6));
    if (NORMALIZED_TARGET) color = clamp(color, 0.0, 1.0);
    return vec4(color * alpha, alpha);
}

void main() {
    vec4 sum = developSample(0);
    if (SAMPLE_COUNT > 1) {
        for (int i = 1; i < SAMPLE_COUNT; i++) sum += developSample(i);
    }
    vec3 color = sum.rgb / max(sum.a, 1e-6);
    result = vec4(ENCODED ? encodeSRGB(color) : color, sum.a / float(SAMPLE_COUNT));
}
