#version 450
// The contact shadow on the ground, as alpha. It is found by a ray, so that no clipping plane cuts it.
#include "contact.glsl"
#include "fogbow/fog.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    vec3 from = frame.orthographic * positionFromDepth(uv, 1.0), ray = mix(viewRay(uv), frame.forward, frame.orthographic);
    if (ray.y > -1e-6) discard;
    vec3 position = from + ray * ((square.y - from.y) / ray.y);
    float alpha = groundOpacity * contactShadow(position);
    if (alpha <= 0.0 || pixelSpanAt(position) <= 0.0) discard;
    result = vec4(0.0, 0.0, 0.0, FOGGED ? alpha * fogFactor(position) : alpha);

    // It is tested as if it lay a pixel lower, so that what is flat on the ground hides it in every sample.
    gl_FragDepth = saturate(project(position - ray * (pixelSpanAt(position) / ray.y)).z);
}
