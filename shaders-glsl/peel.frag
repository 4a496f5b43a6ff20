#version 450
// variant samples: -DSAMPLES
// Everitt 2001, "Interactive Order-Independent Transparency": keeps what is nearer than the last layer.
#include "fogbow/surface.glsl"

#ifdef SAMPLES
layout(binding = 0) uniform sampler2DMS behind;
#define SAMPLE gl_SampleID
// Only x and y of gl_FragCoord are sure to be those of the sample: SwiftShader's z is always the first sample's.
// So the next layer compares its z with this copy, and not with the depth buffer, or a surface would pass itself.
layout(location = 0) out float seenDepth;
#else
layout(binding = 0) uniform sampler2D behind;
#define SAMPLE 0
#endif

layout(constant_id = 0) const bool FIRST = false; // what is behind is opaque, and what lies right on that is seen

void main() {
    cutOut();
    float last = texelFetch(behind, ivec2(gl_FragCoord.xy), SAMPLE).r;
#ifdef SAMPLES
    if (FIRST && gl_FragCoord.z == texelFetch(behind, ivec2(gl_FragCoord.xy), 0).r) last = gl_FragCoord.z; // on a wall, by that z
#endif
    if (FIRST ? gl_FragCoord.z < last : gl_FragCoord.z <= last) discard;
#ifdef SAMPLES
    seenDepth = gl_FragCoord.z;
#endif
}
