#version 450
// variant samples: -DSAMPLES
// Everitt 2001, "Interactive Order-Independent Transparency": keeps what is nearer than the last layer.
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/surface.glsl"

#ifdef SAMPLES
layout(binding = 0) uniform sampler2DMS behind;
#define SAMPLE gl_SampleID
// Only x and y of gl_FragCoord are sure to be those of the sample. So the next layer compares its depth with
// this copy, and not with the depth buffer, or a surface could pass itself.
layout(location = 0) out float seenDepth;
#else
layout(binding = 0) uniform sampler2D behind;
#define SAMPLE 0
#endif

layout(constant_id = 0) const bool FIRST = false; // what is behind is opaque, and what lies right on that is seen
layout(constant_id = 1) const bool Z_OF_SAMPLE_0 = false; // SwiftShader's gl_FragCoord.z is that of the first of four samples

void main() {
    float depth = gl_FragCoord.z, slack = 0.0;
#ifdef SAMPLES
    if (Z_OF_SAMPLE_0) {
        // From its standard location to this sample's, which SwiftShader mirrors in x when it interpolates depth.
        depth += dot(vec2(dFdx(depth), dFdy(depth)), vec2(-1, 1) * (gl_SamplePosition - vec2(0.375, 0.125)));
        slack = 1e-6 * depth; // some units in the last place
    }
    seenDepth = depth;
#endif
    cutOut();
    float last = texelFetch(behind, ivec2(gl_FragCoord.xy), SAMPLE).r;
    if (FIRST ? depth + slack < last : depth <= last) discard;
}
