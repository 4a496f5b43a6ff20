#version 450
// variant items: -DITEMS
// Sums the buckets over the chunks. It is one workgroup.
#include "cull.glsl"

shared uint totals[BUCKETS + 1];

void main() {
    for (uint bucket = gl_LocalInvocationIndex; bucket < BUCKETS; bucket += GROUP) {
        uint total = 0;
        for (int i = 0; i < chunks.length(); i++) {
            uint count = chunks[i].counts[bucket];
            chunks[i].counts[bucket] = total;
            total += count;
        }
        totals[bucket] = total;
    }
    barrier();
    for (uint bucket = gl_LocalInvocationIndex; bucket < BUCKETS; bucket += GROUP) {
        uint before = 0;
        for (uint i = 0; i < bucket; i++) before += totals[i];
        finishBucket(bucket, totals[bucket], before);
    }
}
