// A 3x3 tent, which hides the texels of an enlarged image.
vec4 tent(sampler2D source, vec2 uv) {
    vec2 texel = 1.0 / vec2(textureSize(source, 0));
    vec4 sum = vec4(0.0);
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) sum += float((2 - abs(x)) * (2 - abs(y))) * textureLod(source, uv + vec2(x, y) * texel, 0.0);
    }
    return sum / 16.0;
}
