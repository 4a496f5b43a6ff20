// Where a position lies in the atlas of shadow maps. Depth is reversed: 0 where no caster is.
#ifndef FOGBOW_SHADOW_VIEWS
#define FOGBOW_SHADOW_VIEWS

#include "fogbow/frame.glsl"

struct ShadowView {
    // The rows of the matrix to (u, v, depth, 1) * w. For cube maps, x, y and z give the position as seen
    // from the light, and w.xy is the first face's centre and w.zw the step to the next, in rows of three.
    // For a planar shadow, z is the plane.
    vec4 x, y, z, w;
    vec4 bounds; // the uv that may be read: low, then high. For cube maps, xy is the uv of 45 degrees
    vec4 shape;  // x: the offset along the normal at w = 1; y: the source's radius; z: the near plane, or 0 for
                 // parallel light; w: for parallel light, the distance that depth spans
    vec4 links;  // x: its switches; y: the first of the finer cascades; z: how many; w: the depth of the farthest caster
};

const int FILTERED_VIEW = 32; // among a view's switches

// View i is light i's; the finer cascades follow.
layout(set = 3, binding = 4, std140) uniform fogbowShadows { ShadowView shadowViews[144]; };

ShadowView shadowViewAt(const int i) {
    return ShadowView(shadowViews[i].x, shadowViews[i].y, shadowViews[i].z, shadowViews[i].w,
                      shadowViews[i].bounds, shadowViews[i].shape, shadowViews[i].links);
}

// A position as the shadow views take it: relative to the eye that they were planned for.
vec4 shadowSpace(vec3 position) {
    return vec4(BORROWED_SHADOWS || ANY_FRAME ? position + frame.shadowShift : position, 1.0);
}

vec4 throughView(ShadowView view, vec3 position) {
    vec4 p = shadowSpace(position);
    return vec4(dot(view.x, p), dot(view.y, p), dot(view.z, p), dot(view.w, p));
}

// The faces are +X, -X, +Y, -Y, +Z, -Z, and each shows the next two axes in turn. Returns (u, v, depth, distance).
vec4 throughCube(ShadowView view, vec3 position) {
    vec3 p = throughView(view, position).xyz, a = abs(p);
    float axis = a.x >= max(a.y, a.z) ? 0.0 : a.y >= a.z ? 1.0 : 2.0;
    p = axis == 0.0 ? p.yzx : axis == 1.0 ? p.zxy : p;
    float far = max(abs(p.z), 1e-18);
    vec2 centre = view.w.xy + view.w.zw * vec2(axis, p.z < 0.0 ? 1.0 : 0.0);
    return vec4(centre + view.bounds.xy * p.xy / far, view.shape.z / far, far);
}

// The finest cascade that holds a position, with room for the filter.
ShadowView cascadeAt(ShadowView view, vec3 position) {
    int first = int(view.links.y), count = int(view.links.z), chosen = -1;
    for (int i = 0; i < 3; i++) {
        int at = first + min(i, max(count - 1, 0));
        vec4 p = shadowSpace(position), bounds = shadowViews[at].bounds;
        vec2 uv = vec2(dot(shadowViews[at].x, p), dot(shadowViews[at].y, p));
        vec2 margin = 0.02 * (bounds.zw - bounds.xy);
        if (i < count && all(greaterThan(uv, bounds.xy + margin)) && all(lessThan(uv, bounds.zw - margin))) chosen = at;
    }
    if (chosen >= 0) view = shadowViewAt(chosen);
    return view;
}

// How far a surface may be from the whole mesh, for one that does not know its own level of detail.
float detailSlack(vec3 position) {
    return SIMPLIFIED ? frame.detailError.x * viewDepth(position) + frame.detailError.y : 0.0;
}

// A position lifted off its surface by a little more than a texel of the map, which is what the filter
// reaches. So a surface never shadows itself, at any scale, and there is no bias to tune.
vec3 liftedPosition(ShadowView view, vec3 position, vec3 normal, float w) {
    return position + (view.shape.x * w + detailSlack(position)) * normal;
}

// The common case is linear in the position, so the vertex shader does it.
const bool SHADOW_PER_VERTEX = (SHADOW_SWITCHES & 0x400001f) == ONE_MAP && RECEIVES_SHADOW && HAS_NORMALS && FACES != BOTH_FACES && !LOBE_BACKLIT;

// `slack` is how far the surface may be from the one that cast the shadow.
vec4 firstShadowCoordinate(vec3 position, vec3 normal, float slack) {
    ShadowView view = shadowViewAt(0);
    return throughView(view, position + (view.shape.x * dot(view.w, shadowSpace(position)) + slack) * normal);
}

#endif
