#version 450
// Finds the bucket of each instance of a crowd, and counts each chunk's.
#include "crowd.glsl"

layout(binding = 1, std430) readonly buffer Instances { Instance instances[]; };
layout(binding = 2, std430) writeonly buffer Chunks { Chunk chunks[]; };

shared uint counts[BUCKETS + 1];

// By its bits, as a driver may take isnan to be false.
bool finite(float x) {
    return (floatBitsToUint(x) & 0x7f800000u) != 0x7f800000u;
}

// As lens.level of package world.
uint levelOf(vec3 centre, float radius, float scale, float depth) {
    float detail = crowd.detail * scale;
    if (crowd.perspective > 0.0) {
        if (depth <= radius) return 0;
        detail *= length(centre) / (depth * (depth - radius));
    }
    uint level = 0;
    for (uint i = 1; i < MOST_LEVELS; i++) level += uint(i < crowd.levels && crowd.level[i].error * detail < 1.0);
    return level;
}

uint bucketOf(mat4 m) {
    vec4 centre = vec4(vec4(crowd.sphere.xyz, 1.0) * placeOf(m), 1.0);
    float scale = stretchOf(m), radius = scale * crowd.sphere.w, inside = radius;
    for (int i = 0; i < 6; i++) inside = min(inside, dot(crowd.planes[i], centre) + radius);
    if (!finite(centre.x + centre.y + centre.z + radius) || inside <= 0.0) return UNSEEN;
    float depth = dot(crowd.depth, centre);
    uint slice = min(uint(clamp((depth - crowd.nearest) * crowd.perSlice, 0.0, float(SLICES))), SLICES - 1);
    return (determinant(mat3(m)) < 0.0 ? BUCKETS / 2 : 0) + slice * crowd.levels + levelOf(centre.xyz, radius, scale, depth);
}

void main() {
    uint own = gl_LocalInvocationIndex, chunk = gl_WorkGroupID.x;
    for (uint i = own; i <= BUCKETS; i += GROUP) counts[i] = 0;
    barrier();
    for (uint i = own; i < CHUNK; i += GROUP) {
        uint instance = chunk * CHUNK + i, bucket = UNSEEN;
        if (instance < crowd.instances) bucket = bucketOf(instances[instance].transform);
        chunks[chunk].buckets[i] = bucket;
        atomicAdd(counts[bucket], 1);
    }
    barrier();
    for (uint i = own; i < BUCKETS; i += GROUP) chunks[chunk].counts[i] = counts[i];
}
