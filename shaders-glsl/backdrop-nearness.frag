#version 450
// Turns depth into a value whose mean over an area gives the mean blur of what is seen there through rough glass:
// the near distance over the view depth, or the depth itself for an orthographic camera. The sky is 0.
#include "fogbow/frame.glsl"

layout(constant_id = 0) const bool SKYBOX = false;
layout(binding = 0) uniform sampler2D depths;
layout(binding = 1) uniform sampler2D layerDepths; // of glass that is part of the backdrop; else the same

layout(location = 0) in vec2 uv;
layout(location = 0) out vec2 nearness; // and its weight, which is 0 on a plain background

void main() {
    float depth = max(texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r, texelFetch(layerDepths, ivec2(gl_FragCoord.xy), 0).r);
    nearness.y = float(SKYBOX || depth != 0.0);
    nearness.x = depth == 0.0 || frame.orthographic != 0.0 ? depth : frame.near / viewDepth(positionFromDepth(uv, depth));
}
