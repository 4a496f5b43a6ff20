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

void main() {
    cutOut();
    if (gl_FragCoord.z <= texelFetch(behind, ivec2(gl_FragCoord.xy), SAMPLE).r) discard;
}
