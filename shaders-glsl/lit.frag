#version 450
// The fragment shader of all built-in materials.
#include "fogbow/material.glsl"

void main() {
    Surface s = readSurface();
    writeSurface(s, shade(s));
}
