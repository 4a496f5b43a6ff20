// The camera, the size, the time and what else is the same for a whole frame.
//
// Positions in these includes are in world axes but relative to the eye, so that they stay exact far from
// the origin. Add frame.eye for the world position.
#ifndef FOGBOW_FRAME
#define FOGBOW_FRAME

#include "fogbow/constants.glsl"
#include "fogbow/switches.glsl"

layout(set = 3, binding = 0, std140) uniform fogbowFrame {
    mat4 view;                   // to eye space: only a rotation
    mat4 projection;             // from eye space; depth is reversed, 1 at the near plane
    mat4 viewProjection;
    mat4 inverseViewProjection;
    mat4 previousViewProjection; // where the last frame's camera saw a position; without jitter
    vec3 eye;     float time;
    vec3 right;   float near;
    vec3 up;      float far;     // where the scene ends, if the camera has no far plane
    vec3 forward; float timeStep; // since the last frame
    vec2 size;                   // of the output, in pixels
    vec2 jitter;                 // by which this frame's picture is shifted, in pixels
    vec2 spread;                 // the tangents of half the field of view
    float orthographic;          // 0 or 1
    float infiniteViewer;        // 0 or 1
    vec3 ambient; float exposure;
    vec3 fogColor; float fogSky;
    vec4 fogTerms;               // f = clamp(x + y d) * 2^(z d + w d^2)
    vec2 environmentTurn;        // cosine and sine
    float environmentIntensity;
    float panoramic;             // 0 or 1
    vec2 detailError;            // how far a simplified surface may be off: x * depth + y
    float fogRadial;             // 0 or 1
    uint index;                  // of the frame
    vec2 binDepths;              // a bin's slice is x * sqrt(depth) + y
    uint previousPoses;          // where the last frame's poses start
    int binColumns;
    vec3 shadowShift;            // the eye, as seen from that of the view whose shadow maps are borrowed
    float binsPerPixel;
    vec4 background;             // premultiplied
    vec2 lensShift;              // where the view axis meets the picture, in clip space
    vec3 bakedCorner;            // of the box of the baked occlusion
    vec3 bakedScale;             // 1 over its size
} frame;

// The position that is seen at uv, where the depth image holds `depth`. Test for 0, which is the sky, first.
vec3 positionFromDepth(vec2 uv, float depth) {
    vec4 p = frame.inverseViewProjection * vec4(2.0 * uv - 1.0, depth, 1.0);
    return p.xyz / max(p.w, 1e-18);
}

// The uv and the depth at which a position is seen.
vec3 project(vec3 position) {
    vec4 clip = frame.viewProjection * vec4(position, 1.0);
    return vec3(0.5 * clip.xy / clip.w + 0.5, clip.z / clip.w);
}

// The distance of a position along the view axis.
float viewDepth(vec3 position) {
    return dot(position, frame.forward);
}

// The length that a pixel spans at a position. It is negative behind a perspective camera.
float pixelSpanAt(vec3 position) {
    return 2.0 * mix(viewDepth(position), 1.0, frame.orthographic) / (frame.size.y * abs(frame.projection[1][1]));
}

// The direction of the ray through uv, scaled to a view depth of 1.
vec3 viewRay(vec2 uv) {
    vec2 across = (2.0 * uv - 1.0 - frame.lensShift) * frame.spread;
    return frame.forward + across.x * frame.right - across.y * frame.up;
}

// The unit vector from a position to the viewer.
vec3 towardEye(vec3 position) {
    if (ANY_FRAME) return -mix(unit(position), frame.forward, frame.orthographic);
    if (ORTHOGRAPHIC) return -frame.forward;
    return -unit(position);
}

#endif
