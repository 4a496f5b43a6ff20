#version 450
// How far the skybox has moved. It is infinitely far away, so only the camera's turn and zoom count.
#include "fogbow/frame.glsl"

layout(location = 0) out vec2 motion;

void main() {
    vec2 now = (gl_FragCoord.xy - frame.jitter) / frame.size;
    vec3 ray = viewRay(now);
    // An orthographic matrix projects no directions, but its rows are the camera's axes.
    mat3 rows = transpose(mat3(frame.previousViewProjection));
    vec3 right = unit(rows[0]), down = unit(rows[1]);
    vec3 clip = vec3(vec2(dot(ray, right), dot(ray, down)) / frame.spread, dot(ray, cross(right, down)));
    if (frame.orthographic == 0.0) clip = (frame.previousViewProjection * vec4(ray, 0.0)).xyw;
    motion = clamp(now - (0.5 * clip.xy / max(clip.z, 1e-6) + 0.5), -HALF_MAX, HALF_MAX);
}
