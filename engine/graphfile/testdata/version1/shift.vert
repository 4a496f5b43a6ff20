#include "fogbow/vertex.glsl"
layout(push_constant) uniform Params { vec3 shift; };
void main() {
    Vertex v = meshVertex();
    v.position += shift;
    writeVertex(v);
}
