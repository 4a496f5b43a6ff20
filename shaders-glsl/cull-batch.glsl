// Culls the instances of one object, and writes an instanced draw for each bucket. The instances that mirror have
// the upper half of the buckets, and within a half it is slice * batch.levels + level.

const uint SLICES = 8;

struct Instance {
    mat4 transform;
    vec4 color;
};

struct Level {
    uint first, count; // of the mesh's indices
    float error;
};

// The Go side is world.CrowdView, and then the rest of batchBlock.
layout(binding = 0, std140) uniform Job {
    mat3x4 rows; // from the object's space, less anchor, to positions relative to the eye
    vec3 anchor; // near the eye, so that what is left of an instance's position is small and exact
    float scale; // at least the most by which rows stretch
    Frustum frustum;
    vec4 sphere; // around the mesh
    float nearest, perSlice;
    uint node, instances, levels;
    uint words;  // of a draw's arguments: 5 with indices, else 4
    Level level[MAX_LEVELS];
} batch;

layout(binding = 1, std430) readonly buffer Instances { Instance instances[]; };

// The rows of an instance's matrix, to positions relative to the eye.
mat3x4 placeOf(mat4 m) {
    precise vec3 shift = m[3].xyz - batch.anchor;
    return transpose(mat4(vec4(m[0].xyz, 0.0), vec4(m[1].xyz, 0.0), vec4(m[2].xyz, 0.0), vec4(shift, 1.0))) * batch.rows;
}

// At least the most by which an instance stretches. The Go side is measureCrowd.
float stretchOf(mat4 m) {
    vec3 x = m[0].xyz, y = m[1].xyz, z = m[2].xyz, skew = vec3(dot(x, y), dot(x, z), dot(y, z));
    return batch.scale * sqrt(max(dot(x, x), max(dot(y, y), dot(z, z))) + sqrt(2.0 * dot(skew, skew)));
}

uint choose(uint index) {
    if (index >= batch.instances) return UNSEEN;
    mat4 m = instances[index].transform;
    vec3 centre = vec4(batch.sphere.xyz, 1.0) * placeOf(m);
    float stretch = stretchOf(m), radius = stretch * batch.sphere.w;
    if (!inFrustum(batch.frustum, centre, radius)) return UNSEEN;
#ifdef SECOND_PHASE
    if (isHidden(centre, radius)) return UNSEEN;
#endif
    float depth = dot(batch.frustum.depth, vec4(centre, 1.0)), scale = errorScale(batch.frustum, centre, radius, stretch);
    uint slice = min(uint(clamp((depth - batch.nearest) * batch.perSlice, 0.0, float(SLICES))), SLICES - 1), level = 0;
    for (uint i = 1; i < MAX_LEVELS; i++) level += uint(i < batch.levels && batch.level[i].error * scale < 1.0);
    return ((determinant(mat3(m)) < 0.0 ? BUCKETS / 2 : 0) + slice * batch.levels + level) | level << 16;
}

void finishBucket(uint bucket, uint total, uint before) {
    Level level = batch.level[bucket % (BUCKETS / 2) % batch.levels];
    uint at = bucket * batch.words;
    draws[at] = level.count;
    draws[at + 1] = total;
    draws[at + 2] = level.first;
    draws[at + 3] = 0; // the offset of the vertices, if there are indices
    draws[at + batch.words - 1] = before;
}

uint firstSlot(uint bucket) {
    return draws[(bucket + 1) * batch.words - 1];
}

void write(uint slot, uint index, uint level) {
    Instance instance = instances[index];
    float slack = batch.level[level].error * stretchOf(instance.transform);
    writeInstance(slot, placeOf(instance.transform), instance.color == vec4(0.0) ? vec4(1.0) : instance.color, uvec4(batch.node, index, 0, floatBitsToUint(slack)));
}
