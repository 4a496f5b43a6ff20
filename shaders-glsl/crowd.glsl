// What the three passes that cull a crowd share. Together they are a counting sort that keeps the order of the
// instances within a bucket, so that no picture depends on the order in which workgroups run.
// The Go side is deviceCrowds.

const uint GROUP = 128, CHUNK = 1024; // a workgroup takes a chunk of instances
const uint SLICES = 8, MOST_LEVELS = 16;
// The instances that mirror have the upper half of the buckets. Within a half it is slice * crowd.levels + level.
const uint BUCKETS = 2 * SLICES * MOST_LEVELS, UNSEEN = BUCKETS;

layout(local_size_x = GROUP) in;

struct Instance {
    mat4 transform;
    vec4 color;
};

// No shared array may have the length of one of these: older glslang would give it their stride, which is invalid.
struct Chunk {
    uint counts[BUCKETS]; // once they are summed: those of all earlier chunks
    uint buckets[CHUNK];  // of each instance
};

struct Level {
    uint first, count; // of the mesh's indices
    float error;
};

// The Go side is world.CrowdView, and then the rest of crowdBlock.
layout(binding = 0, std140) uniform Crowd {
    mat3x4 rows;    // from the object's space, less anchor, to positions relative to the eye
    vec3 anchor;    // near the eye, so that what is left of an instance's position is small and exact
    float scale;    // at least the most by which rows stretch
    vec4 planes[6];
    vec4 depth;
    vec4 sphere;    // around the mesh
    float nearest, perSlice;
    float detail;   // an error of 1 at a depth of 1, over the most that is allowed
    float perspective;
    uint node, instances, levels;
    uint words;     // of a draw's arguments: 5 with indices, else 4
    Level level[MOST_LEVELS];
} crowd;

// The rows of an instance's matrix, to positions relative to the eye.
mat3x4 placeOf(mat4 m) {
    precise vec3 shift = m[3].xyz - crowd.anchor;
    return transpose(mat4(vec4(m[0].xyz, 0.0), vec4(m[1].xyz, 0.0), vec4(m[2].xyz, 0.0), vec4(shift, 1.0))) * crowd.rows;
}

// At least the most by which an instance stretches. The Go side is measureCrowd.
float stretchOf(mat4 m) {
    vec3 x = m[0].xyz, y = m[1].xyz, z = m[2].xyz, skew = vec3(dot(x, y), dot(x, z), dot(y, z));
    return crowd.scale * sqrt(max(dot(x, x), max(dot(y, y), dot(z, z))) + sqrt(2.0 * dot(skew, skew)));
}
