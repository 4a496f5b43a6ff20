#version 450
// After McGuire and Mara 2014, "Efficient GPU Screen-Space Ray Tracing": a line stays a line in uv and depth,
// so the ray is walked there in even steps, and each crossing is then narrowed down.
#include "fogbow/frame.glsl"

layout(binding = 0) uniform sampler2D colors;
layout(binding = 1) uniform sampler2D depths;
layout(binding = 2) uniform sampler2D normals;
layout(push_constant) uniform Params { float reach, thickness; }; // in world units
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

const int STEPS = 256, HALVINGS = 3;
const float ROUGHEST = 0.3;

bool isBehind(vec3 at) {
    return at.z < textureLod(depths, at.xy, 0.0).r;
}

// Whether a point just behind the depth image is at a surface that faces the ray, and not passing behind one.
bool isHit(vec3 at, vec3 ray) {
    float gap = distance(positionFromDepth(at.xy, at.z), positionFromDepth(at.xy, textureLod(depths, at.xy, 0.0).r));
    return gap < thickness && dot(textureLod(normals, at.xy, 0.0).xyz, ray) < 0.2;
}

void main() {
    result = vec4(0.0);
    float depth = textureLod(depths, uv, 0.0).r;
    vec4 normal = textureLod(normals, uv, 0.0);
    if (depth == 0.0 || normal.w > ROUGHEST) return;
    vec3 position = positionFromDepth(uv, depth), n = unit(normal.xyz), ray = reflect(-towardEye(position), n);
    float span = min(reach, 0.9 * viewDepth(position) / max(-viewDepth(ray), 1e-6)); // it must end before the eye
    vec3 at = project(position + 0.002 * viewDepth(position) * n), stride = (project(position + span * ray) - at) / float(STEPS);

    bool wasBehind = false;
    for (int i = 0; i < STEPS; i++) {
        at += stride;
        bool behind = isBehind(at);
        if (behind && !wasBehind) {
            vec3 before = at - stride, after = at;
            for (int j = 0; j < HALVINGS; j++) {
                vec3 middle = 0.5 * (before + after);
                if (isBehind(middle)) after = middle;
                else before = middle;
            }
            if (isHit(after, ray)) {
                vec2 inside = smoothstep(0.0, 0.06, min(after.xy, 1.0 - after.xy));
                result = inside.x * inside.y * textureLod(colors, after.xy, 0.0);
                return;
            }
        }
        wasBehind = behind;
    }
}
