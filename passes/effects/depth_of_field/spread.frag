#version 450
// The largest circle before the plane of focus that may reach into a tile.
#include "lens.glsl"

layout(binding = 0) uniform sampler2D tiles;
layout(push_constant) uniform Params { float blur; };
layout(location = 0) out float result;

void main() {
    ivec2 size = textureSize(tiles, 0), tile = ivec2(gl_FragCoord.xy);
    vec2 pixels = frame.size / vec2(size);
    ivec2 reach = ivec2(ceil(largestCircle(blur) / pixels)), first = max(tile - reach, 0), last = min(tile + reach, size - 1);
    result = 0.0;
    for (int y = first.y; y <= last.y; y++) {
        for (int x = first.x; x <= last.x; x++) {
            float circle = texelFetch(tiles, ivec2(x, y), 0).r;
            if (circle > length(pixels * vec2(max(abs(ivec2(x, y) - tile) - 1, 0)))) result = max(result, circle);
        }
    }
}
