#version 450
// variant items: -DITEMS
// variant first-items: -DITEMS -DFIRST_PHASE
// variant second-items: -DITEMS -DSECOND_PHASE
// variant second: -DSECOND_PHASE
// Finds the bucket of each instance, and counts each chunk's.
#include "cull.glsl"

shared uint counts[BUCKETS + 1];

void main() {
    uint own = gl_LocalInvocationIndex, chunk = gl_WorkGroupID.x;
    for (uint i = own; i <= BUCKETS; i += GROUP) counts[i] = 0;
    barrier();
    for (uint i = own; i < CHUNK; i += GROUP) {
        uint choice = choose(chunk * CHUNK + i);
        chunks[chunk].choices[i] = choice;
        atomicAdd(counts[choice & 0xffff], 1);
    }
    barrier();
    for (uint i = own; i < BUCKETS; i += GROUP) chunks[chunk].counts[i] = counts[i];
}
