layout(push_constant) uniform Params { int iteration; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
void main() { result = vec4(iteration, 0.0, 0.0, 1.0); }
