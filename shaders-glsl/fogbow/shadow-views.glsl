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
    vec4 links;  // x: its switches; y: the first of the finer cascades; z: how many; w: the depth of the farthest caster,
                 // or for a cascade how many times finer it is than the light's own view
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

// The finest cascade that holds a position, with room for the filter. It is the light's own view, scaled and shifted, so
// five of its numbers are enough: a software device loads each one for each pixel.
ShadowView cascadeAt(ShadowView view, vec3 position) {
    // A lone sun's follow its own view, and constant indices load faster.
    int first = (SHADOW_SWITCHES & 0x1ffffef) == CASCADES ? 1 : int(view.links.y);
    vec3 p = shadowSpace(position).xyz;
    vec2 along = vec2(dot(view.x.xyz, p), dot(view.y.xyz, p)), size = view.bounds.zw - view.bounds.xy;
    vec4 place = vec4(view.x.w, view.y.w, view.bounds.xy);
    float zoom = 1.0;
    for (int i = 0; i < 3; i++) {
        vec4 finer = vec4(shadowViews[first + i].x.w, shadowViews[first + i].y.w, shadowViews[first + i].bounds.xy);
        float closer = shadowViews[first + i].links.w;
        bool holds = all(lessThan(vec3(abs(closer * along + finer.xy - finer.zw - 0.5 * size), i), vec3(0.48 * size, view.links.z)));
        place = mix(place, finer, bvec4(holds));
        zoom = mix(zoom, closer, holds);
    }
    view.x = vec4(zoom * view.x.xyz, place.x);
    view.y = vec4(zoom * view.y.xyz, place.y);
    view.bounds = vec4(place.zw, place.zw + size);
    view.shape.x /= zoom;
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
// That moves a shadow's edge a little on a curved surface. Older SPIR-V knows nothing of EXACT_SHADOWS, so a vertex
// shader offers the coordinate regardless.
const bool OFFERS_SHADOW_COORDINATE = (SHADOW_SWITCHES & 0x400001f) == ONE_MAP && RECEIVES_SHADOW && HAS_NORMALS && FACES != BOTH_FACES && !LOBE_BACKLIT;
const bool SHADOW_PER_VERTEX = (SHADOW_SWITCHES & 0xc00001f) == ONE_MAP && RECEIVES_SHADOW && HAS_NORMALS && FACES != BOTH_FACES && !LOBE_BACKLIT;

// `slack` is how far the surface may be from the one that cast the shadow.
vec4 firstShadowCoordinate(vec3 position, vec3 normal, float slack) {
    ShadowView view = shadowViewAt(0);
    return throughView(view, position + (view.shape.x * dot(view.w, shadowSpace(position)) + slack) * normal);
}

#endif
