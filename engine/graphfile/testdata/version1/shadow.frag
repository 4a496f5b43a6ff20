layout(binding = 0) uniform sampler2DShadow depths;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
void main() { result = vec4(texture(depths, vec3(uv, 0.25)), 0.0, 0.0, 1.0); }
