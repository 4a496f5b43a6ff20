#version 450
// One triangle that covers the target, drawn with three vertices and no buffers.
// Unlike two triangles it has no diagonal along which pixels are shaded twice.

layout(location = 0) out vec2 uv; // (0, 0) at the top left, (1, 1) at the bottom right

void main() {
    uv = vec2((gl_VertexIndex << 1) & 2, gl_VertexIndex & 2);
    gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
}
