#version 450
// One triangle over the whole picture.
void main() {
    gl_Position = vec4(2 * ((gl_VertexIndex << 1) & 2) - 1, 2 * (gl_VertexIndex & 2) - 1, 0.0, 1.0);
}
