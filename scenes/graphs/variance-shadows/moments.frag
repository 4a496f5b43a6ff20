layout(binding = 0) uniform sampler2D depths;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec2 result;

void main() {
    float depth = texture(depths, uv).r;
    result = vec2(depth, depth * depth);
}
