// The left half of the target, counter-clockwise as it is seen.
layout(location = 0) out vec2 uv;
layout(push_constant) uniform Params { vec4 value; float z; };
void main() {
    uv = vec2(gl_VertexIndex >> 1, gl_VertexIndex & 1);
    gl_Position = vec4(uv.x - 1.0, 2.0 * uv.y - 1.0, z, 1.0);
}
