// Which of the lights with a range can reach a position in view.
#ifndef FOGBOW_BINS
#define FOGBOW_BINS

#include "fogbow/frame.glsl"

ivec2 binAt(vec3 position) { return ivec2(0); }
int binnedLight(int i) { return i; }

#endif
