// How much of a light is visible.
#ifndef FOGBOW_SHADOWS
#define FOGBOW_SHADOWS

#include "fogbow/lights.glsl"
#include "fogbow/shadow-views.glsl"

layout(set = 3, binding = 5) uniform sampler2DShadow fogbowShadowAtlas; // compares four texels, and blends the results
layout(set = 3, binding = 6) uniform sampler2D fogbowShadowDepths;      // the same image, unfiltered

// Whether a view is of this kind, asked at run time only where the lights that share this code differ.
bool isKind(const int kinds, const int kind, ShadowView view) {
    if ((kinds & kind) == 0) return false;
    if ((kinds & ~SOFT) == kind) return true;
    return (int(view.links.x) & kind) != 0;
}

// Each map has an empty border, so that what lies outside it is lit.
vec3 divideAndClamp(ShadowView view, vec4 coordinate) {
    vec3 p = coordinate.xyz * (1.0 / (abs(coordinate.w) + 1e-18)); // behind a spot it does not matter
    if (WHOLE_ATLAS) return p;
    return vec3(clamp(p.xy, view.bounds.xy, view.bounds.zw), p.z);
}

vec3 atlasCoordinate(const int kinds, ShadowView view, vec3 position) {
    if (isKind(kinds, CUBE_MAPS, view)) return throughCube(view, position).xyz;
    return divideAndClamp(view, throughView(view, position));
}

float compareDepth(vec3 coordinate) {
    return textureLod(fogbowShadowAtlas, vec3(coordinate.xy, saturate(coordinate.z)), 0.0);
}

// The four pixels of a quad share the search for blockers. quadPlace tells them apart, and acrossQuad and downQuad
// return a neighbour's value. Other stages are on their own.
#ifdef FOGBOW_SURFACE
vec2 quadPlace() { return vec2(ivec2(gl_FragCoord.xy) & 1); }
vec3 acrossQuad(vec3 v) { return v + (1.0 - 2.0 * quadPlace().x) * dFdxFine(v); }
vec3 downQuad(vec3 v) { return v + (1.0 - 2.0 * quadPlace().y) * dFdyFine(v); }
#else
vec2 quadPlace() { return vec2(0.0); }
vec3 acrossQuad(vec3 v) { return v; }
vec3 downQuad(vec3 v) { return v; }
#endif

// A sharp shadow under a bell some four texels wide, which hides their steps.
float filteredShadow(const int kinds, ShadowView view, vec3 position, vec3 normal, vec3 l, float w) {
    const int taps = 16;
    // The taps face the light, and are lifted clear of the surface: along it, grazing light would leak under casters.
    mat2x3 disc = mat2x3(frameAround(l)) * (view.shape.x * w);
    position += view.shape.x * w * length(cross(normal, l)) * normal;
    float lit = 0.0, total = 0.0;
    for (int i = 0; i < taps; i++) {
        vec2 p = spiralPoint(i, taps, 0.0);
        float weight = 1.1 - dot(p, p);
        lit += weight * compareDepth(atlasCoordinate(kinds, view, position + disc * p));
        total += weight;
    }
    return lit / total;
}

// Fernando 2005, "Percentage-Closer Soft Shadows". The taps lie on the receiver's own plane, so that a wide
// filter needs no more bias than a narrow one, and may cross from one cube face to the next. Their pattern is
// the same in every pixel, so there is no dither.
float softShadow(const int kinds, ShadowView view, vec3 position, vec3 normal, vec3 l, float w, float turn) {
    const int searches = 32;
    mat3 across = frameAround(l);
    float facing = max(dot(normal, l), 0.15);
    mat2x3 onPlane = mat2x3(across[0] - l * dot(across[0], normal) / facing, across[1] - l * dot(across[1], normal) / facing);

    // A blocker a share s of the way to the light spreads the penumbra by radius * s / (1 - s). For parallel
    // light it is the radius' tangent times the blocker's height.
    bool parallel = view.shape.z == 0.0;
    float own = atlasCoordinate(kinds, view, position).z;
    float reach = view.shape.y * (parallel ? (1.0 - own) * view.shape.w : min(w / view.shape.z - 1.0, 2.0));
    const mat2 goldenTurn = mat2(-0.73736888, 0.67549029, -0.67549029, -0.73736888);
    float member = dot(quadPlace(), vec2(1.0, 2.0)), start = turn + 0.5 * PI * member;
    vec2 heading = vec2(cos(start), sin(start));
    float sum = 0.0, weights = 0.0, least = reach;
    for (int i = 0; i < searches; i++) {
        float share = (float(i) + 0.125 + 0.25 * member) / float(searches), away = reach * share * share; // dense where penumbras are narrow
        vec3 at = atlasCoordinate(kinds, view, position + onPlane * (away * heading));
        float depth = textureLod(fogbowShadowDepths, at.xy, 0.0).r;
        float spread = view.shape.y * (parallel ? (depth - at.z) * view.shape.w : depth / max(at.z, 1e-18) - 1.0);
        // Only a blocker whose penumbra may reach this far counts. A near one weighs more, to keep its edge sharp.
        bool counts = depth > max(at.z, 0.0) && 1.5 * spread >= away;
        spread = counts ? min(spread, reach) : reach;
        float weight = counts ? min(reach / max(spread, 1e-18), 1e4) : 0.0;
        sum += weight * spread;
        weights += weight;
        least = i == 0 && counts ? 0.0 : min(least, spread);
        heading = goldenTurn * heading;
    }
    vec3 found = vec3(sum, weights, least), other = acrossQuad(found);
    found = vec3(found.xy + other.xy, min(found.z, other.z));
    other = downQuad(found);
    sum = found.x + other.x, weights = found.y + other.y, least = max(min(found.z, other.z), 0.0);

    // Outside the hard shadow, what is much nearer than every blocker found would only speckle a wide filter.
    float penumbra = sum / max(weights, 1.0), ignored = weights > 0.5 ? 0.5 * least / max(view.shape.y, 1e-18) : 0.0;
    // A penumbra of many pixels would show the steps between few taps.
    int taps = penumbra > 8.0 * pixelSpanAt(position) ? 160 : 48, count = weights > 0.5 ? taps : 1;
    heading = vec2(cos(turn), sin(turn));
    float lit = 0.0;
    for (int i = 0; i < count; i++) {
        vec3 at = atlasCoordinate(kinds, view, position + onPlane * (penumbra * sqrt((float(i) + 0.5) / float(taps)) * heading));
        at.z += ignored * (parallel ? 1.0 / view.shape.w : at.z);
        lit += compareDepth(at);
        heading = goldenTurn * heading;
    }
    return lit / float(count);
}

// Blinn 1988, "Me and My (Fake) Shadow". The casters were projected onto the plane, into a mask that the
// camera sees, so a point is darkened once however many of them cover it.
float planarShadow(ShadowView view, vec3 position) {
    vec4 coordinate = throughView(view, position);
    float lit = compareDepth(vec3(divideAndClamp(view, coordinate).xy, 0.25));
    return abs(coordinate.z) <= 1e-4 * length(shadowSpace(position).xyz) ? lit : 1.0;
}

const int SHARP_ONLY = 64; // among `kinds`: no filter either

// The visible share of light i, whose shadow is one of `kinds`. The normal may be zero, for a point in the air.
float shadowOf(const int kinds, const int i, vec3 position, vec3 normal, vec3 l) {
    ShadowView view = shadowViewAt(i);
    if (isKind(kinds, PLANAR, view)) return planarShadow(view, position);
    if (isKind(kinds, CASCADES, view)) view = cascadeAt(view, position);
    float w = isKind(kinds, CUBE_MAPS, view) ? throughCube(view, position).w : throughView(view, position).w;
    vec3 lifted = liftedPosition(view, position, normal, w);
    if ((kinds & SOFT) != 0 && (kinds != 31 && !ANY_LIGHTS || view.shape.y > 0.0)) {
        return softShadow(kinds, view, lifted, normal, l, w, 0.0);
    }
    if (FILTERED_SHADOWS) {
        if ((int(view.links.x) & FILTERED_VIEW) != 0 && (kinds & SHARP_ONLY) == 0) return filteredShadow(kinds, view, lifted, normal, l, w);
    }
    return compareDepth(atlasCoordinate(kinds, view, lifted));
}

// The visible share of any light, with a sharp edge: for passes that ask many times a pixel.
float lightVisibility(int i, vec3 position, vec3 normal) {
    float lit = shadowOf(ONE_MAP | CASCADES | CUBE_MAPS | PLANAR | SHARP_ONLY, min(i, max(lightGroups().y - 1, 0)), position, normal, normal);
    return i < lightGroups().y ? lit : 1.0;
}

#endif
