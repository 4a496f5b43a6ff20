#version 450
// One rectangle of the overlay for each instance.
#include "overlay.glsl"

layout(location = 0) in vec4 rectangle; // left, top, width and height, in pixels; or a line's ends
layout(location = 1) in vec4 color;
layout(location = 2) in uvec2 detail;   // a box's or a line's radius, or a picture's size; and where its texels start

layout(push_constant) uniform Target { vec2 size; } target;

layout(location = 0) out vec2 place; // in pixels, from the rectangle's top left
layout(location = 1) flat out vec2 size;
layout(location = 2) flat out vec4 paint;
layout(location = 3) flat out uvec2 shape;

void main() {
    vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    size = rectangle.zw;
    place = size * corner;
    vec2 pixel = rectangle.xy + place;
    if (SHAPE == LINE) { // its places run along it and across it
        vec2 along = rectangle.zw - rectangle.xy;
        size = vec2(length(along), 0.0);
        along = size.x > 0.0 ? along / size.x : vec2(1.0, 0.0);
        place = size * corner + (2.0 * corner - 1.0) * (uintBitsToFloat(detail.x) + 1.0);
        pixel = rectangle.xy + place.x * along + place.y * vec2(-along.y, along.x);
    }
    paint = SHAPE == BOX ? blendable(color.rgb, color.a) : color; // a box has many pixels, all alike
    shape = detail;
    gl_Position = vec4(2.0 * pixel / target.size - 1.0, 0.0, 1.0);
}
