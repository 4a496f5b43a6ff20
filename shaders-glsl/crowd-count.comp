#version 450
// Sums a crowd's buckets over its chunks, and writes the arguments of a draw for each. It is one workgroup.
#include "crowd.glsl"

layout(binding = 2, std430) buffer Chunks { Chunk chunks[]; };
layout(binding = 3, std430) writeonly buffer Draws { uint draws[]; };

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
        uint first = 0, at = bucket * crowd.words;
        for (uint i = 0; i < bucket; i++) first += totals[i];
        Level level = crowd.level[bucket % (BUCKETS / 2) % crowd.levels];
        draws[at] = level.count;
        draws[at + 1] = totals[bucket];
        draws[at + 2] = level.first;
        draws[at + 3] = 0; // the offset of the vertices, if there are indices
        draws[at + crowd.words - 1] = first;
    }
}
