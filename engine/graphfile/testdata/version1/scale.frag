#include "parts/scale.glsl"
layout(set = 1, binding = 7) uniform sampler2D source;
layout(push_constant) uniform Params { float gain, zoom; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
void main() { result = scaled(textureLod(source, zoom * uv, 0.0), gain); }
