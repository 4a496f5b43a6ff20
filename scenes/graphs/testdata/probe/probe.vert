#version 450
#include "fogbow/vertex.glsl"

void main() {
    Vertex v = meshVertex();
    v.uv.x += 0.25;
    writeVertex(v);
}
