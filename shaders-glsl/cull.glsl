// What the three passes that cull on the device share. Together they are a counting sort that keeps the order of
// the instances within a bucket, so that no picture depends on the order in which workgroups run. They cull the
// instances of one batch or, with ITEMS, the surfaces of the whole scene. The Go side is visibility.Culler.

const uint GROUP = 128, CHUNK = 1024; // a workgroup takes a chunk of instances
const uint BUCKETS = 256, UNSEEN = BUCKETS, MAX_LEVELS = 16;

layout(local_size_x = GROUP) in;

// No shared array may have the length of one of these: older glslang would give it their stride, which is invalid.
struct Chunk {
    uint counts[BUCKETS]; // once they are summed: those of all earlier chunks
    uint choices[CHUNK];  // of each instance: its bucket, and its level of detail above 16 bits
};

layout(binding = 2, std430) buffer Chunks { Chunk chunks[]; };
layout(binding = 3, std430) buffer Draws { uint draws[]; };
// As fogbow/mesh.glsl reads them. With room for n instances: 3n rows, n tints and n ids.
layout(binding = 4, std430) writeonly buffer Streams { uvec4 streams[]; };

// The Go side is world.Frustum.
struct Frustum {
    vec4 planes[6];
    vec4 depth;
    float detail; // an error of 1 at a depth of 1, over the most that is allowed
    float perspective;
};

// Without fused or reordered arithmetic, so that both phases of occlusion culling choose the same surfaces and levels.
float exactDot(vec4 plane, vec3 p) {
    precise float sum = plane.x * p.x + plane.y * p.y + plane.z * p.z + plane.w;
    return sum;
}

bool inFrustum(Frustum frustum, vec3 centre, float radius) {
    precise float inside = radius;
    for (int i = 0; i < 6; i++) inside = min(inside, exactDot(frustum.planes[i], centre) + radius);
    // Finite, by its bits, as a driver may take isnan to be false.
    return (floatBitsToUint(centre.x + centre.y + centre.z + radius) & 0x7f800000u) != 0x7f800000u && inside > 0.0;
}

// A level of detail will do if its error times this is below 1. The Go side is frustum.level.
float errorScale(Frustum frustum, vec3 centre, float radius, float stretch) {
    precise float depth = exactDot(frustum.depth, centre), scale = frustum.detail * stretch;
    if (frustum.detail == 0.0 || frustum.perspective > 0.0 && depth <= radius) return 1e30;
    if (frustum.perspective > 0.0) scale *= sqrt(exactDot(vec4(centre, 0.0), centre)) / (depth * (depth - radius));
    return scale;
}

void writeInstance(uint slot, mat3x4 rows, vec4 tint, uvec4 ids) {
    uint room = gl_NumWorkGroups.x * CHUNK;
    for (uint i = 0; i < 3; i++) streams[3 * slot + i] = floatBitsToUint(rows[i]);
    streams[3 * room + slot] = floatBitsToUint(tint);
    streams[4 * room + slot] = ids;
}

#ifdef SECOND_PHASE
#include "cull-hidden.glsl"
#endif

// Each of these has:
//
//     uint choose(uint index)                                 an instance's entry in Chunk.choices
//     void finishBucket(uint bucket, uint total, uint before) takes how many it and all earlier ones hold
//     uint firstSlot(uint bucket)                             where its instances start
//     void write(uint slot, uint index, uint level)           writes an instance that is seen
#ifdef ITEMS
#include "cull-items.glsl"
#else
#include "cull-batch.glsl"
#endif
