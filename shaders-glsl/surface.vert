#version 450
// The vertex shader of all the scene's surfaces.
// flatten: it is trimmed and compiled once for each material.
#include "fogbow/vertex.glsl"

void main() {
    writeVertex(meshVertex());
}
