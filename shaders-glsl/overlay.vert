#version 450
// One rectangle of the overlay for each instance: a box or a glyph.
#include "overlay.glsl"

layout(location = 0) in vec4 rectangle; // left, top, width and height, in pixels
layout(location = 1) in vec4 color;
layout(location = 2) in uvec2 detail;   // a box's corner radius, and where a glyph's coverage starts

layout(push_constant) uniform Target { vec2 size; } target;

layout(location = 0) out vec2 place; // in pixels, from the rectangle's top left
layout(location = 1) flat out vec2 size;
layout(location = 2) flat out vec4 paint;
layout(location = 3) flat out uvec2 shape;

void main() {
    size = rectangle.zw;
    place = size * vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    paint = glyph ? color : blendable(color.rgb, color.a); // a box has many pixels, all alike
    shape = detail;
    gl_Position = vec4(2.0 * (rectangle.xy + place) / target.size - 1.0, 0.0, 1.0);
}
