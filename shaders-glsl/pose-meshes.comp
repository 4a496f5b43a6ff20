#version 450
// Morphs and skins meshes for the GPU-driven path, as fogbow/mesh.glsl does for the host's. An invocation takes one vertex.
// The Go side is visibility.Poser.
#include "fogbow/mesh-vertex.glsl"
#include "fogbow/packing.glsl"

const uint GROUP = 64;
const uint POSITIONS = 0, NORMALS = 1, TANGENTS = 2, UVS = 3, UVS2 = 4, COLORS = 5, JOINTS = 6, WEIGHTS = 7, TARGETS = 8;
const uint EIGHT_JOINTS = 1, MORPHED_PAINT = 2;

layout(local_size_x = GROUP) in;

// One mesh in one pose.
struct Job {
    uint firstGroup, firstVertex, vertices, pose;
    uint streams; // a bit for each that it has
    uint extras;  // its MESH_SWITCHES
    uint rest[9]; // the first word of each stream
};

layout(binding = 0, std430) readonly buffer Jobs { Job jobs[]; };
layout(binding = 1, std430) readonly buffer Rest { uint rest[]; };
layout(binding = 2, std430) writeonly buffer Posed { uint posed[]; };
layout(binding = 3) uniform samplerBuffer fogbowPoses;

layout(push_constant, std430) uniform Layout {
    uint previousPoses;
    uint starts[8]; // the first word of each stream in Posed; that of WEIGHTS has the last frame's positions
};

uint job, vertex;

bool has(uint stream) { return (jobs[job].streams >> stream & 1) != 0; }

vec2 read2(uint at) { return uintBitsToFloat(uvec2(rest[at], rest[at + 1])); }
vec3 read3(uint at) { return vec3(read2(at), uintBitsToFloat(rest[at + 2])); }
vec4 read4(uint at) { return vec4(read2(at), read2(at + 2)); }

uint restAt(uint stream, uint words) { return jobs[job].rest[stream] + words * vertex; }

// Texel i of what is fogbowTargets on the host's path.
vec4 target(int i) { return read4(jobs[job].rest[TARGETS] + 4 * i); }

mat3x4 blendJoints(int pose, uvec4 joints, vec4 weights) {
    mat3x4 rows = mat3x4(0.0);
    for (int i = 0; i < 4; i++) {
        int at = pose + 1 + 3 * int(joints[i]);
        rows += weights[i] * mat3x4(texelFetch(fogbowPoses, at), texelFetch(fogbowPoses, at + 1), texelFetch(fogbowPoses, at + 2));
    }
    return rows;
}

Vertex inPose(Vertex v, int pose) {
    ivec4 header = ivec4(texelFetch(fogbowPoses, pose));
    bool paints = (jobs[job].extras & MORPHED_PAINT) != 0;
    for (int i = 0; i < header.x; i++) {
        vec4 each = texelFetch(fogbowPoses, pose + header.y + i);
        int at = int(each.x) * header.w + int(vertex);
        v.position += each.z * target(3 * at).xyz;
        v.normal += each.z * target(3 * at + 1).xyz;
        v.tangent.xyz += each.z * target(3 * at + 2).xyz;
        if (paints) {
            at = 3 * header.z * header.w + 2 * at;
            v.uv += each.z * target(at).xy;
            v.uv2 += each.z * target(at).zw;
            v.color += each.z * target(at + 1);
        }
    }
    if (paints) v.color = max(v.color, 0.0);
    if (!has(JOINTS)) return v;

    uvec2 joints = uvec2(rest[restAt(JOINTS, 2)], rest[restAt(JOINTS, 2) + 1]);
    mat3x4 rows = blendJoints(pose, joints.xxyy >> uvec4(0, 16, 0, 16) & 0xffffu, read4(restAt(WEIGHTS, 4)));
    if ((jobs[job].extras & EIGHT_JOINTS) != 0) {
        int at = (paints ? 5 : 3) * header.z * header.w + 2 * int(vertex);
        rows += blendJoints(pose, uvec4(target(at)), target(at + 1));
    }
    transform(rows, v);
    return v;
}

void write(uint stream, uint words, uvec3 value) {
    for (uint i = 0; i < words; i++) posed[starts[stream] + words * (jobs[job].firstVertex + vertex) + i] = value[i];
}

void main() {
    uint group = gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x;
    job = 0;
    for (uint end = jobs.length(); end - job > 1;) {
        uint middle = (job + end) / 2;
        if (jobs[middle].firstGroup <= group) job = middle;
        else end = middle;
    }
    vertex = (group - jobs[job].firstGroup) * GROUP + gl_LocalInvocationIndex;
    if (vertex >= jobs[job].vertices) return;

    Vertex own = Vertex(read3(restAt(POSITIONS, 3)), vec3(0.0), vec4(0.0), vec2(0.0), vec2(0.0), vec4(0.0));
    if (has(NORMALS)) own.normal = read3(restAt(NORMALS, 3));
    if (has(TANGENTS)) own.tangent = read4(restAt(TANGENTS, 4));
    if (has(UVS)) own.uv = read2(restAt(UVS, 2));
    if (has(UVS2)) own.uv2 = read2(restAt(UVS2, 2));
    if (has(COLORS)) own.color = read4(restAt(COLORS, 4));
    Vertex v = inPose(own, int(jobs[job].pose));
    vec3 last = previousPoses == 0 ? v.position : inPose(own, int(jobs[job].pose + previousPoses)).position;

    write(POSITIONS, 3, floatBitsToUint(v.position));
    write(WEIGHTS, 3, floatBitsToUint(last));
    if (has(NORMALS)) write(NORMALS, 1, uvec3(packSnorm2x16(fogbowPackNormal(v.normal))));
    if (has(TANGENTS)) write(TANGENTS, 1, uvec3(packSnorm2x16(fogbowPackTangent(v.tangent))));
    if (has(UVS)) write(UVS, 2, floatBitsToUint(v.uv).xyy);
    if (has(UVS2)) write(UVS2, 2, floatBitsToUint(v.uv2).xyy);
    v.color = clamp(v.color, -HALF_MAX, HALF_MAX);
    if (has(COLORS)) write(COLORS, 2, uvec3(packHalf2x16(v.color.rg), packHalf2x16(v.color.ba), 0));
}
