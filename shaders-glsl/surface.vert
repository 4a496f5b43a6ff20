#version 450
// The vertex shader of all the scene's surfaces.
#include "fogbow/vertex.glsl"

void main() {
    writeVertex(meshVertex());
}
