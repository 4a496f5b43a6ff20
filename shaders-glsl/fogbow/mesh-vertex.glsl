// A vertex, for vertex and compute shaders alike.
#ifndef FOGBOW_MESH_VERTEX
#define FOGBOW_MESH_VERTEX

#include "fogbow/constants.glsl"

struct Vertex {
    vec3 position; // relative to the eye, or to whatever the pass looks from
    vec3 normal;
    vec4 tangent;
    vec2 uv, uv2;
    vec4 color;
};

// The cofactors are the inverse transpose times the determinant, of which only the sign has to be undone.
void transform(mat3x4 rows, inout Vertex v) {
    vec3 a = rows[0].xyz, b = rows[1].xyz, c = rows[2].xyz, bc = cross(b, c);
    float mirrored = dot(a, bc) < 0.0 ? -1.0 : 1.0;
    v.position = vec4(v.position, 1.0) * rows;
    v.normal = unit(mirrored * (v.normal * mat3(bc, cross(c, a), cross(a, b))));
    v.tangent = vec4(unit(v.tangent.xyz * mat3(a, b, c)), mirrored * v.tangent.w);
}

#endif
