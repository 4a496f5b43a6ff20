#version 450
#include "bins.glsl"

layout(local_size_x = 1) in;
layout(binding = 0) readonly buffer Histogram { uint counts[BINS]; };
layout(binding = 1) writeonly buffer Exposure { float exposure; };
layout(push_constant) uniform Params {
    float grey;               // what the mean becomes
    float darkest, brightest; // the shares of the pixels that are left out
};

void main() {
    float total = 0.0;
    for (int i = 0; i < BINS; i++) total += float(counts[i]);
    float low = darkest * total, high = (1.0 - brightest) * total, below = 0.0, stops = 0.0;
    for (int i = 0; i < BINS; i++) {
        float above = below + float(counts[i]);
        stops += max(min(above, high) - max(below, low), 0.0) * (LOWEST_STOP + (float(i) + 0.5) / BINS_PER_STOP);
        below = above;
    }
    exposure = grey / exp2(stops / max(high - low, 1.0));
}
