// Haar and Aaltonen 2015, "GPU-Driven Rendering Pipelines".
#include "fogbow/scene.glsl"

layout(local_size_x = 64) in;
layout(binding = 0) uniform sampler2D pyramid;
layout(binding = 1) readonly buffer Seen { uint seen[]; };    // in the last frame, and so drawn already
layout(binding = 2) writeonly buffer Shown { uint shown[]; }; // in this one
layout(binding = 3) writeonly buffer Fresh { uint fresh[]; }; // in this one only

// Whether the box around a sphere is out of view, or behind all that has been drawn there.
bool isHidden(vec3 centre, float radius) {
    if (viewDepth(centre) - radius <= frame.near) return viewDepth(centre) + radius < frame.near;
    vec3 low = vec3(1e30), high = -low;
    for (int i = 0; i < 8; i++) {
        vec3 corner = project(centre + mat3(frame.right, frame.up, frame.forward) * (radius * (2.0 * vec3(i & 1, i >> 1 & 1, i >> 2) - 1.0)));
        low = min(low, corner);
        high = max(high, corner);
    }
    if (max(low.x, low.y) > 1.0 || min(high.x, high.y) < 0.0) return true;
    // In this mip the box covers at most five texels each way.
    vec2 span = (high.xy - low.xy) * vec2(textureSize(pyramid, 0));
    int mip = clamp(int(ceil(log2(max(span.x, span.y) / 4.0))), 0, textureQueryLevels(pyramid) - 1);
    vec2 size = vec2(textureSize(pyramid, 0) >> mip); // lavapipe gets textureSize wrong for a mip that differs between threads
    ivec2 first = ivec2(clamp(low.xy * size, vec2(0.0), size - 1.0)), last = ivec2(clamp(high.xy * size, vec2(0.0), size - 1.0));
    for (int y = first.y; y <= last.y; y++) {
        for (int x = first.x; x <= last.x; x++) {
            if (texelFetch(pyramid, ivec2(x, y), mip).r <= high.z) return false;
        }
    }
    return true;
}

void main() {
    if (gl_GlobalInvocationID.x >= sceneInstances()) return;
    SceneInstance it = sceneInstance(gl_GlobalInvocationID.x);
    if (it.triangles > 0u && isHidden(it.centre, it.radius)) return;
    shown[it.first] = 1u;
    fresh[it.first] = uint(seen[it.first] == 0u);
}
