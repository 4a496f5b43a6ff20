#version 450
// The geometric mean of the middle of the histogram, which the exposure approaches by an exponential decay.
#include "fogbow/frame.glsl"
#include "bins.glsl"

layout(local_size_x = 1) in;
layout(binding = 0) readonly buffer Histogram { uint counts[BINS]; };
layout(binding = 1) buffer Exposure { float stops, measured; }; // measured is 0 until a frame has had light
layout(push_constant) uniform Params { float grey, adaptation; };

const float DARKEST = 0.2, BRIGHTEST = 0.05; // the shares of the pixels that are left out

void main() {
    float total = 0.0;
    for (int i = 0; i < BINS; i++) total += float(counts[i]);
    if (total == 0.0) return;
    float low = DARKEST * total, high = (1.0 - BRIGHTEST) * total, below = 0.0, sum = 0.0;
    for (int i = 0; i < BINS; i++) {
        float above = below + float(counts[i]);
        sum += max(min(above, high) - max(below, low), 0.0) * (LOWEST_STOP + (float(i) + 0.5) / BINS_PER_STOP);
        below = above;
    }
    // While time stands still there is nothing to wait for.
    float lag = adaptation > 0.0 && frame.timeStep > 0.0 ? measured * exp(-frame.timeStep / adaptation) : 0.0;
    stops = mix(log2(max(grey, 1e-9)) - sum / (high - low), stops, lag);
    measured = 1.0;
}
