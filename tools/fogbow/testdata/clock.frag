#version 450
#include "fogbow/frame.glsl"

layout(location = 0) out vec4 result;
layout(location = 1) out vec4 times;
layout(binding = 0) uniform sampler2D before;
layout(push_constant) uniform Params {
    float offset;
};

void main() {
    vec4 earlier = texelFetch(before, ivec2(0), 0);
    times = vec4(frame.time, earlier.x, 0.0, 0.0);
    result = vec4(frame.time, float(frame.index), earlier.y + offset, 1.0);
}
