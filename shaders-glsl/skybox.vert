#version 450
// One triangle over the whole picture, at the depth of nothing.
#include "fogbow/environment.glsl"

layout(location = 0) out vec3 direction;

void main() {
    vec2 uv = vec2((gl_VertexIndex << 1) & 2, gl_VertexIndex & 2);
    direction = environmentDirection(viewRay(uv - frame.jitter / frame.size));
    gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}
