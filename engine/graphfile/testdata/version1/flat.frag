layout(push_constant) uniform Params { vec4 value; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
void main() { result = value; }
