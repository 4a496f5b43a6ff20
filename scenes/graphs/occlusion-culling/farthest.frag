// The farthest depth of all the texels that this one covers. Depth is reversed, so that is the least.
layout(binding = 0) uniform sampler2D source;
layout(location = 0) in vec2 uv;
layout(location = 0) out float result;

void main() {
    vec2 size = vec2(textureSize(source, 0)), reach = 0.5 * fwidth(uv);
    ivec2 first = ivec2((uv - reach) * size + 0.01), last = ivec2((uv + reach) * size - 0.01);
    result = 1.0;
    for (int y = first.y; y <= last.y; y++) {
        for (int x = first.x; x <= last.x; x++) result = min(result, texelFetch(source, ivec2(x, y), 0).r);
    }
}
