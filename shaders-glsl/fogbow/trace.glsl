// Rays through the posed scene, for any shader. The holes of cut-outs let them through.
// For a device with ray queries, the engine compiles the shader again as GLSL 4.60, with FOGBOW_RAY_QUERIES.
#ifndef FOGBOW_TRACE
#define FOGBOW_TRACE

#include "fogbow/scene.glsl"

// What a ray meets. Without any, it meets the faces that are drawn, as Raycast does.
const int TRACE_BOTH_FACES = 1;  // also the faces that are culled
const int TRACE_CASTERS = 2;     // only what casts shadows
const int TRACE_OPAQUE = 4;      // nothing that is blended
const int TRACE_ANY_HIT = 8;     // it stops at the first hit that it finds
const int TRACE_SOLID_BACKS = 16; // also the culled faces of what is not blended

struct Hit {
    bool found;
    float t;
    uint instance, triangle;
    vec2 barycentrics;
};

// The flags of an instance for a kind of ray. It meets no face of one that it passes by.
uint tracedFlags(uint flags, int kind) {
    bool blended = (flags & IS_BLENDED) != 0u;
    bool both = (kind & TRACE_BOTH_FACES) != 0 || (kind & TRACE_SOLID_BACKS) != 0 && !blended;
    if (both && (flags & HAS_TWIN) == 0u) flags |= SHOWS_FRONT | SHOWS_BACK;
    return (kind & TRACE_CASTERS) != 0 && (flags & CASTS_SHADOW) == 0u || (kind & TRACE_OPAQUE) != 0 && blended ? 0u : flags;
}

// Both define trace(origin, direction, reach, kind): the nearest hit of origin + t direction, for t from 0 to reach.
#ifdef FOGBOW_RAY_QUERIES
#include "fogbow/trace-queries.glsl"
#else
#include "fogbow/trace-walk.glsl"
#endif

// The nearest hit on a face that is drawn.
Hit traceNearest(vec3 origin, vec3 direction, float reach) {
    return trace(origin, direction, reach, 0);
}

// Whether an opaque caster lies in the way.
bool traceAny(vec3 origin, vec3 direction, float reach) {
    return trace(origin, direction, reach, TRACE_ANY_HIT | TRACE_BOTH_FACES | TRACE_CASTERS | TRACE_OPAQUE).found;
}

ScenePoint scenePoint(Hit hit, vec3 direction) {
    return scenePoint(hit.instance, hit.triangle, hit.barycentrics, direction);
}

// A position moved along its triangle's normal by more than its rounding error, for a ray that starts there.
vec3 rayStart(vec3 position, vec3 normal) {
    vec3 size = max(abs(position), abs(sceneState.eye));
    return position + 2e-5 * max(max(size.x, size.y), size.z) * normal;
}

#endif
