#version 450
// variant samples: -DSAMPLES
// Fog from depth, as a premultiplied layer to blend over the picture. Each sample gets its own, or
// silhouettes would have a halo.
#include "fogbow/fog.glsl"

#ifdef SAMPLES
layout(binding = 0) uniform sampler2DMS depths;
#define SAMPLE gl_SampleID
#else
layout(binding = 0) uniform sampler2D depths;
#define SAMPLE 0
#endif

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    float depth = texelFetch(depths, ivec2(gl_FragCoord.xy), SAMPLE).r;
    float cover = depth == 0.0 ? frame.fogSky : 1.0 - fogFactor(positionFromDepth(uv, depth));
    result = vec4(cover * frame.fogColor, cover);
}
