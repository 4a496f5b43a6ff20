// Culls the scene's surfaces, and writes a draw for each that is seen. A bucket is a class of surfaces that share a
// pipeline, and its lowest bit says whether they mirror. Draws holds each bucket's count, and then the draws.
// The Go side of the tables is visibility.Table.

struct Item {
    vec4 rows[3];     // w: the high half of the origin
    vec4 low;         // xyz: the low half; w: at least the most by which the rows stretch
    vec4 sphere;      // relative to the origin; the radius is negative in a free slot
    vec4 tint;
    uint node, instance, pose, group;
    vec4 lastRows[3]; // w: relative to the origin
    uint mirrored;
    uint changed;     // the update in which lastRows held
    uint skipped;     // how many of the coarsest levels are not for shading
    uint firstPosed;  // of its vertices, if a compute pass poses them
};

struct Group {
    uint bucket; // UNSEEN if the host draws it
    uint roles, material, firstVertex, firstLevel, levels;
    float radius;
};

struct Level {
    uint first, count;
    float error, distance;
};

layout(binding = 0, std140) uniform Job {
    Frustum frustum;
    vec3 eyeHigh; uint roles;
    vec3 eyeLow;  uint count; // of slots
    uint update;
    uint depthOnly;
    uvec4 firstSlots[BUCKETS / 4];
} job;

layout(binding = 1, std430) readonly buffer Instances { Item items[]; };
layout(binding = 5, std430) readonly buffer Groups { Group groups[]; };
layout(binding = 6, std430) readonly buffer Levels { Level levels[]; };
layout(binding = 7, std430) writeonly buffer LastPlaces { vec4 lastPlaces[]; };
layout(binding = 8, std430) writeonly buffer Materials { uint materials[]; };

// For each slot, whether it was hidden when it was last in view.
#ifdef FIRST_PHASE
layout(binding = 11, std430) readonly buffer Hidden { uint hidden[]; };
#elif defined(SECOND_PHASE)
layout(binding = 11, std430) buffer Hidden { uint hidden[]; };
#endif

vec3 originOf(uint index) {
    precise vec3 high = vec3(items[index].rows[0].w, items[index].rows[1].w, items[index].rows[2].w) - job.eyeHigh;
    precise vec3 origin = high + (items[index].low.xyz - job.eyeLow);
    return origin;
}

uint choose(uint index) {
    if (index >= job.count) return UNSEEN;
    vec4 sphere = items[index].sphere;
    if (sphere.w < 0.0) return UNSEEN;
    Group group = groups[items[index].group];
    precise vec3 centre = originOf(index) + sphere.xyz;
    if (group.bucket == UNSEEN || (group.roles & job.roles) == 0 || !inFrustum(job.frustum, centre, sphere.w)) return UNSEEN;
#ifdef FIRST_PHASE
    if (hidden[index] != 0) return UNSEEN;
#elif defined(SECOND_PHASE)
    bool drawn = occlusion.redraws == 0 && hidden[index] == 0, behind = isHidden(centre, sphere.w);
    hidden[index] = uint(behind);
    if (behind || drawn) return UNSEEN;
#endif
    float scale = errorScale(job.frustum, centre, sphere.w, sphere.w / group.radius);
    uint level = 0, usable = group.levels - (job.depthOnly != 0 ? 0 : items[index].skipped);
    for (uint i = 1; i < usable; i++) {
        Level next = levels[group.firstLevel + i];
        level += uint((job.depthOnly != 0 ? next.distance : next.error) * scale < 1.0);
    }
    return (group.bucket + items[index].mirrored) | level << 16;
}

void finishBucket(uint bucket, uint total, uint before) {
    draws[bucket] = total;
}

uint firstSlot(uint bucket) {
    return job.firstSlots[bucket / 4][bucket % 4];
}

void write(uint slot, uint index, uint level) {
    Item item = items[index];
    Group group = groups[item.group];
    Level chosen = levels[group.firstLevel + level];
    vec3 origin = originOf(index);
    mat3x4 rows;
    for (uint i = 0; i < 3; i++) {
        rows[i] = vec4(item.rows[i].xyz, origin[i]);
        lastPlaces[3 * slot + i] = item.changed == job.update ? item.lastRows[i] + vec4(0.0, 0.0, 0.0, origin[i]) : rows[i];
    }
    writeInstance(slot, rows, item.tint, uvec4(item.node, item.instance, item.pose, floatBitsToUint(item.low.w * chosen.error)));
    materials[slot] = group.material;
    uint at = BUCKETS + 5 * slot;
    draws[at] = chosen.count;
    draws[at + 1] = 1;
    draws[at + 2] = chosen.first;
    draws[at + 3] = group.firstVertex + item.firstPosed;
    draws[at + 4] = slot;
}
