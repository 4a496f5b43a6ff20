// A vertex of the scene's meshes: morphed, skinned and placed.
#ifndef FOGBOW_MESH
#define FOGBOW_MESH

#include "fogbow/frame.glsl"
#include "fogbow/mesh-vertex.glsl"
#include "fogbow/packing.glsl"

layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec3 inNormal;
layout(location = 2) in vec4 inTangent;
layout(location = 3) in vec2 inUV;
layout(location = 4) in vec2 inUV2;
layout(location = 5) in vec4 inColor;
layout(location = 6) in uvec4 inJoints;
layout(location = 7) in vec4 inWeights;
// For each instance.
layout(location = 8) in vec4 inRow0;
layout(location = 9) in vec4 inRow1;
layout(location = 10) in vec4 inRow2;
layout(location = 11) in vec4 inTint;
layout(location = 12) in uvec4 inIDs; // object, instance, where its pose starts, and as a float how far its level of detail is off
layout(location = 13) in vec4 inLastRow0;
layout(location = 14) in vec4 inLastRow1;
layout(location = 15) in vec4 inLastRow2;

// A pose is a texel that says how many morph targets are active and where they are listed, and how many targets
// and vertices the mesh has; then three rows for each joint.
// An active target is its first texel in fogbowTargets, and its weight.
layout(set = 3, binding = 12) uniform samplerBuffer fogbowPoses;
// A position, a normal and a tangent for each target and vertex. Then, with MORPHED_PAINT, both UVs and a colour for each.
// Then, with EIGHT_JOINTS, four more joints and their weights for each vertex, as no attribute is left for them.
layout(set = 1, binding = 15) uniform samplerBuffer fogbowTargets;

void morph(int pose, inout Vertex v) {
    ivec4 targets = ivec4(texelFetch(fogbowPoses, pose));
    for (int i = 0; i < targets.x; i++) {
        vec4 target = texelFetch(fogbowPoses, pose + targets.y + i);
        int at = 3 * (int(target.x) * int(target.y) + gl_VertexIndex);
        v.position += target.z * texelFetch(fogbowTargets, at).xyz;
        v.normal += target.z * texelFetch(fogbowTargets, at + 1).xyz;
        v.tangent.xyz += target.z * texelFetch(fogbowTargets, at + 2).xyz;
        if (MORPHED_PAINT) {
            at = 3 * targets.z * targets.w + 2 * (int(target.x) * int(target.y) + gl_VertexIndex);
            vec4 uvs = target.z * texelFetch(fogbowTargets, at), color = target.z * texelFetch(fogbowTargets, at + 1);
            if (INSTANCE_COLORS) color *= inTint;
            v.uv += uvs.xy;
            v.uv2 += uvs.zw;
            v.color += color;
        }
    }
    if (MORPHED_PAINT) v.color = max(v.color, 0.0);
}

mat3x4 jointRows(int pose, uint joint) {
    int at = pose + 1 + 3 * int(joint);
    return mat3x4(texelFetch(fogbowPoses, at), texelFetch(fogbowPoses, at + 1), texelFetch(fogbowPoses, at + 2));
}

mat3x4 blendJoints(int pose, uvec4 joints, vec4 weights) {
    return weights.x * jointRows(pose, joints.x) + weights.y * jointRows(pose, joints.y) +
           weights.z * jointRows(pose, joints.z) + weights.w * jointRows(pose, joints.w);
}

// inWeights alone add up to 1, for SPIR-V that knows only four joints.
mat3x4 skinRows(int pose) {
    mat3x4 rows = blendJoints(pose, inJoints, inWeights);
    if (!EIGHT_JOINTS) return rows;
    ivec2 counts = ivec2(texelFetch(fogbowPoses, pose).zw);
    int at = (MORPHED_PAINT ? 5 : 3) * counts.x * counts.y + 2 * gl_VertexIndex;
    vec4 weights = texelFetch(fogbowTargets, at + 1);
    return (1.0 - dot(weights, vec4(1.0))) * rows + blendJoints(pose, uvec4(texelFetch(fogbowTargets, at)), weights);
}

void place(mat3x4 rows, uint pose, inout Vertex v) {
    if (MORPHED) morph(int(pose), v);
    if (SKINNED) transform(skinRows(int(pose)), v);
    transform(rows, v);
}

// The vertex as its mesh holds it, in the object's own space.
Vertex meshVertex() {
    Vertex v = Vertex(inPosition, vec3(0.0, 1.0, 0.0), vec4(1.0, 0.0, 0.0, 1.0), vec2(0.0), vec2(0.0), vec4(1.0));
    if (HAS_NORMALS) v.normal = PACKED_VERTICES ? fogbowUnpackNormal(inNormal.xy) : inNormal;
    if (MAP_HAS(NORMAL_MAP, MAP_PRESENT) || LOBE_TANGENTS) v.tangent = PACKED_VERTICES ? fogbowUnpackTangent(inTangent.xy) : inTangent;
    if (HAS_UV) v.uv = inUV;
    if (HAS_UV2) v.uv2 = inUV2;
    if (VERTEX_COLORS) v.color = inColor;
    if (INSTANCE_COLORS) v.color *= inTint;
    return v;
}

// A vertex of the object's own space, where it is now.
Vertex placeVertex(Vertex v) {
    place(mat3x4(inRow0, inRow1, inRow2), inIDs.z, v);
    return v;
}

// The world units that one of the object's own is long, across a surface with this normal.
float scaleAlong(vec3 normal) {
    vec3 a = inRow0.xyz, b = inRow1.xyz, c = inRow2.xyz;
    return abs(dot(a, cross(b, c))) / max(length(unit(normal) * mat3(cross(b, c), cross(c, a), cross(a, b))), 1e-30);
}

// Where it was in the last frame.
vec3 previousPosition(Vertex v) {
    if (POSED_VERTICES) v.position = inWeights.xyz;
    place(mat3x4(inLastRow0, inLastRow1, inLastRow2), inIDs.z + frame.previousPoses, v);
    return v.position;
}

#endif
