#version 450
// The fragment shader of all built-in materials.
// flatten: it is trimmed and compiled once for each material.
#include "fogbow/material.glsl"

void main() {
    Surface s = readSurface();
    writeSurface(s, shade(s));
}
