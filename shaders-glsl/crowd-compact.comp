#version 450
// Writes the instances of a crowd that are seen, bucket by bucket, as fogbow/mesh.glsl reads them.
#include "crowd.glsl"

layout(binding = 1, std430) readonly buffer Instances { Instance instances[]; };
layout(binding = 2, std430) readonly buffer Chunks { Chunk chunks[]; };
layout(binding = 3, std430) readonly buffer Draws { uint draws[]; };
// With room for n instances: 3n rows, n tints and n ids.
layout(binding = 4, std430) writeonly buffer Streams { uvec4 streams[]; };

const uint WORDS = GROUP / 32;

shared uint next[BUCKETS + 1];            // the first free slot of each bucket
shared uint members[BUCKETS * WORDS + 1]; // a bit for each invocation whose instance of this round is in it

void write(uint slot, uint index, uint level) {
    Instance instance = instances[index];
    uint room = gl_NumWorkGroups.x * CHUNK;
    mat3x4 rows = placeOf(instance.transform);
    for (uint i = 0; i < 3; i++) streams[3 * slot + i] = floatBitsToUint(rows[i]);
    streams[3 * room + slot] = floatBitsToUint(instance.color == vec4(0.0) ? vec4(1.0) : instance.color);
    streams[4 * room + slot] = uvec4(crowd.node, index, 0, floatBitsToUint(crowd.level[level].error * stretchOf(instance.transform)));
}

// How many of the invocations before `end` have their instance in a bucket.
uint membersBefore(uint bucket, uint end) {
    uint count = 0;
    for (uint word = 0; word < WORDS; word++) {
        uint bits = members[bucket * WORDS + word];
        if (word < end / 32) count += bitCount(bits);
        if (word == end / 32) count += bitCount(bits & ((1u << end % 32) - 1));
    }
    return count;
}

void main() {
    uint own = gl_LocalInvocationIndex, chunk = gl_WorkGroupID.x;
    for (uint i = own; i < BUCKETS; i += GROUP) next[i] = draws[(i + 1) * crowd.words - 1] + chunks[chunk].counts[i];
    for (uint first = 0; first < CHUNK; first += GROUP) {
        for (uint i = own; i < BUCKETS; i += GROUP) {
            if (first > 0) next[i] += membersBefore(i, GROUP);
            for (uint word = 0; word < WORDS; word++) members[i * WORDS + word] = 0;
        }
        barrier();
        uint bucket = chunks[chunk].buckets[first + own];
        if (bucket != UNSEEN) atomicOr(members[bucket * WORDS + own / 32], 1u << own % 32);
        barrier();
        if (bucket != UNSEEN) write(next[bucket] + membersBefore(bucket, own), chunk * CHUNK + first + own, bucket % (BUCKETS / 2) % crowd.levels);
        barrier();
    }
}
