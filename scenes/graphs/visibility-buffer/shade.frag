#version 450
#include "fogbow/lighting.glsl"
#include "fogbow/scene.glsl"

layout(binding = 0) uniform usampler2D triangles;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    uvec4 seen = texelFetch(triangles, ivec2(gl_FragCoord.xy), 0);
    result = frame.background;
    if (seen.x == 0u) return;
    ScenePoint p = scenePoint(seen.x - 1u, seen.y, uintBitsToFloat(seen.zw), mix(viewRay(uv), frame.forward, frame.orthographic));
    result = vec4(shadeAs(p.model, p.surface), 1.0);
}
