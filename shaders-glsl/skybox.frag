#version 450
#include "fogbow/environment.glsl"
#include "fogbow/tonemap.glsl"

layout(location = 0) in vec3 direction;
layout(location = 0) out vec4 result;

void main() {
    vec3 color = frame.environmentIntensity * environmentPicture(direction, 0.0);
    if (CLAMPED) color = min(color, 1.0);
    if (FOGGED) color = mix(color, frame.fogColor, frame.fogSky);
    result = vec4(finishColor(color), 1.0);
}
