#version 450
// variant samples: -DSAMPLES
// Everitt 2001, "Interactive Order-Independent Transparency": keeps what is nearer than the last layer.
#include "fogbow/surface.glsl"

#ifdef SAMPLES
layout(binding = 0) uniform sampler2DMS behind;
#define SAMPLE gl_SampleID
#else
layout(binding = 0) uniform sampler2D behind;
#define SAMPLE 0
#endif

layout(constant_id = 0) const bool FIRST = false; // what is behind is opaque, and what lies right on that is seen

void main() {
    cutOut();
    float last = texelFetch(behind, ivec2(gl_FragCoord.xy), SAMPLE).r;
    if (FIRST ? gl_FragCoord.z < last : gl_FragCoord.z <= last) discard;
}
