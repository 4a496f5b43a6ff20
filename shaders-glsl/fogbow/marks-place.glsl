// Gives points their size and lines their width. It is a part of vertex.glsl.
#ifndef FOGBOW_MARKS_PLACE
#define FOGBOW_MARKS_PLACE

#include "fogbow/marks.glsl"
#include "fogbow/mesh.glsl"

// Returns the size of a point in pixels.
float fogbowSizePoint(vec3 position, inout vec4 clip) {
    float size = fogbowMarkPixels(fogbowMarked.pointSize, position, 2.0);
    if (frame.size.x * frame.size.y > 1.0) return size;
    // A device may drop a point whose centre is out of view, and the view of a pick is one pixel.
    vec2 off = abs(clip.xy / clip.w);
    if ((ROUND_POINTS ? length(off) : max(off.x, off.y)) <= size) clip.xy = vec2(0.0);
    return 1.0;
}

// Where a segment from p to q comes through the near plane, or p if that is past it.
vec3 fogbowPastNear(vec3 p, vec3 q) {
    float near = 1.001 * frame.near, from = viewDepth(p), to = viewDepth(q);
    return frame.orthographic == 0.0 && from < near && to > near ? mix(p, q, (near - from) / (to - from)) : p;
}

vec2 fogbowInPixels(vec3 p) {
    return vec2(dot(p, frame.right), dot(p, frame.up)) / pixelSpanAt(p);
}

// A wide line's segment is a rectangle that faces the camera, from which the fragment shader cuts a capsule.
// A corner's tangent holds the other end, and in w its side: 1 or -1 at the start, and 2 or -2 at the end.
// Returns the corner's position. `stroke` is, in pixels: how far along and across it is, the length, and the radius.
vec3 fogbowWidenLine(Vertex own, vec3 placed, out vec4 stroke) {
    own.position += inTangent.xyz - inPosition;
    vec3 other = placeVertex(own).position, here = fogbowPastNear(placed, other);
    bool atEnd = abs(inTangent.w) > 1.5;
    float outward = atEnd ? 1.0 : -1.0, side = sign(inTangent.w);
    vec2 along = outward * (fogbowInPixels(here) - fogbowInPixels(fogbowPastNear(other, placed)));
    float span = length(along), radius = 0.5 * fogbowMarkPixels(fogbowMarked.lineWidth, here, 1.0);
    along = span > 1e-4 ? along / span : vec2(1.0, 0.0);
    vec2 shift = radius * (outward * along + side * vec2(-along.y, along.x));
    stroke = vec4(atEnd ? span + radius : -radius, side * radius, span, radius);
    return here + pixelSpanAt(here) * (shift.x * frame.right + shift.y * frame.up);
}

#endif
