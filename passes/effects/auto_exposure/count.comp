#version 450
// Each workgroup counts in shared memory first, so that few atomics reach the buffer.
#include "fogbow/tonemap.glsl"
#include "bins.glsl"

const uint THREADS = 128; // the most that every device allows
layout(local_size_x = 16, local_size_y = THREADS / 16) in;
layout(binding = 0) uniform sampler2D source;
layout(binding = 1) buffer Histogram { uint counts[BINS]; };

shared uint ours[BINS];

void main() {
    for (uint bin = gl_LocalInvocationIndex; bin < BINS; bin += THREADS) ours[bin] = 0;
    barrier();
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(pixel, textureSize(source, 0)))) {
        // A black or transparent background says nothing of the light.
        vec4 color = texelFetch(source, pixel, 0);
        float stop = log2(max(frame.exposure * luminance(color.rgb), 1e-30));
        if (stop > LOWEST_STOP && color.a > 0.5) atomicAdd(ours[min(int((stop - LOWEST_STOP) * BINS_PER_STOP), BINS - 1)], 1);
    }
    barrier();
    for (uint bin = gl_LocalInvocationIndex; bin < BINS; bin += THREADS) {
        if (ours[bin] != 0) atomicAdd(counts[bin], ours[bin]);
    }
}
