#version 450
// For passes that write only depth: leaves the holes of a cut-out open.
#include "fogbow/surface.glsl"

void main() {
    cutOut();
}
