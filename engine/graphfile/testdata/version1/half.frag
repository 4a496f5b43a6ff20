layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
void main() {
    if (uv.x > 0.5) discard;
    result = vec4(1.0);
}
