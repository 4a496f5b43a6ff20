#version 450
// The largest circle before the plane of focus, among a tile's pixels.

layout(binding = 0) uniform sampler2D circles;
layout(location = 0) in vec2 uv;
layout(location = 0) out float result;

void main() {
    vec2 size = vec2(textureSize(circles, 0)), tile = size * vec2(dFdx(uv.x), dFdy(uv.y));
    ivec2 first = ivec2(max(uv * size - 0.5 * tile, 0.0)), end = ivec2(min(ceil(uv * size + 0.5 * tile), size));
    result = 0.0;
    for (int y = first.y; y < end.y; y++) {
        for (int x = first.x; x < end.x; x++) result = max(result, -texelFetch(circles, ivec2(x, y), 0).r);
    }
}
