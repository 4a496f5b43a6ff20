// A tent filter: across in the first round, and down in the second.
layout(binding = 0) uniform sampler2D source;
layout(push_constant) uniform Params { int iteration, radius; };
layout(location = 0) out vec2 result;

void main() {
    ivec2 along = ivec2(1 - iteration, iteration), last = textureSize(source, 0) - 1;
    vec2 sum = vec2(0.0);
    for (int i = -radius; i <= radius; i++) {
        sum += float(radius + 1 - abs(i)) * texelFetch(source, clamp(ivec2(gl_FragCoord.xy) + i * along, ivec2(0), last), 0).xy;
    }
    result = sum / float((radius + 1) * (radius + 1));
}
