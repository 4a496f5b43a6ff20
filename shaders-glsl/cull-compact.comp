#version 450
// variant items: -DITEMS
// Writes the instances that are seen, bucket by bucket.
#include "cull.glsl"

const uint WORDS = GROUP / 32;

shared uint next[BUCKETS + 1];            // the first free slot of each bucket
shared uint members[BUCKETS * WORDS + 1]; // a bit for each invocation whose instance of this round is in it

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
    for (uint i = own; i < BUCKETS; i += GROUP) next[i] = firstSlot(i) + chunks[chunk].counts[i];
    for (uint first = 0; first < CHUNK; first += GROUP) {
        for (uint i = own; i < BUCKETS; i += GROUP) {
            if (first > 0) next[i] += membersBefore(i, GROUP);
            for (uint word = 0; word < WORDS; word++) members[i * WORDS + word] = 0;
        }
        barrier();
        uint choice = chunks[chunk].choices[first + own], bucket = choice & 0xffff;
        if (bucket != UNSEEN) atomicOr(members[bucket * WORDS + own / 32], 1u << own % 32);
        barrier();
        if (bucket != UNSEEN) write(next[bucket] + membersBefore(bucket, own), chunk * CHUNK + first + own, choice >> 16);
        barrier();
    }
}
