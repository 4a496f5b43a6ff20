// The sizes of points and lines, the colour map and the clipping planes of the material that is being drawn.
// These values are never compiled into a shader, so changing them costs nothing.
#ifndef FOGBOW_MARKS
#define FOGBOW_MARKS

#include "fogbow/frame.glsl"

layout(set = 2, binding = 66, std140) uniform fogbowMarks {
    vec4 planes[6];   // a position p is cut away where dot(plane, vec4(p, 1)) > 0
    vec4 palette[7];  // a polynomial's coefficients, rising, which give sRGB
    vec2 scalarRange; // the place in the palette is (scalar - x) * y
    float pointSize, lineWidth;
    float inWorld;    // 0 or 1
} fogbowMarked;

vec3 fogbowPaletteColor(float scalar) {
    float t = saturate((scalar - fogbowMarked.scalarRange.x) * fogbowMarked.scalarRange.y);
    vec3 c = fogbowMarked.palette[6].rgb * t + fogbowMarked.palette[5].rgb;
    c = (c * t + fogbowMarked.palette[4].rgb) * t + fogbowMarked.palette[3].rgb;
    c = (c * t + fogbowMarked.palette[2].rgb) * t + fogbowMarked.palette[1].rgb;
    c = clamp(c * t + fogbowMarked.palette[0].rgb, 0.0, 1.0);
    if (CLAMPED) return c;
    return mix(pow((c + 0.055) / 1.055, vec3(2.4)), c / 12.92, lessThan(c, vec3(0.04045)));
}

float fogbowPastPlane(const int i, vec3 position) {
    return dot(fogbowMarked.planes[i], vec4(position, 1.0));
}

bool fogbowClips(vec3 p) {
    float first = max(max(fogbowPastPlane(0, p), fogbowPastPlane(1, p)), fogbowPastPlane(2, p));
    return max(max(first, fogbowPastPlane(3, p)), max(fogbowPastPlane(4, p), fogbowPastPlane(5, p))) > 0.0;
}

// The pixels that a mark of some size spans at a position. One in world units has at least `least`.
float fogbowMarkPixels(float size, vec3 position, float least) {
    return fogbowMarked.inWorld > 0.0 ? max(size / max(pixelSpanAt(position), 1e-30), least) : size;
}

#endif
