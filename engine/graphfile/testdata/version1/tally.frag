layout(binding = 0) uniform Tally { uvec4 counts; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
void main() { result = vec4(counts.xyz, 1.0); }
