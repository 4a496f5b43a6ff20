// The second phase of occlusion culling.
#define PYRAMID_ACCESS readonly
#include "cull-pyramid.glsl"

// Whether all of a sphere is sure to lie behind what the pyramid holds. It tests the cube around it, which serves
// any projection.
bool isHidden(vec3 centre, float radius) {
    radius = 1.001 * radius + 1e-5 * length(centre); // the margins are for rounding
    vec4 middle = occlusion.matrix * vec4(centre, 1.0) + vec4(0.0, 0.0, 1e-6 * abs(occlusion.matrix[3].z), 0.0);
    vec3 low = vec3(1e30), high = vec3(-1e30);
    for (int i = 0; i < 8; i++) {
        vec4 corner = middle + occlusion.axes * (radius * vec3((ivec3(i << 1, i, i >> 1) & 2) - 1));
        if (!(corner.w > 1e-30)) return false;
        low = min(low, corner.xyz / corner.w);
        high = max(high, corner.xyz / corner.w);
    }
    const float snapping = 0.125; // of vertices to the rasterizer's grid, in pixels
    vec2 size = vec2(occlusion.size);
    uvec2 first = uvec2(clamp((0.5 * low.xy + 0.5) * size - snapping, vec2(0.0), size - 1.0)) / uvec2(occlusion.cellSize);
    uvec2 last = uvec2(clamp((0.5 * high.xy + 0.5) * size + snapping, vec2(0.0), size - 1.0)) / uvec2(occlusion.cellSize);
    uint level = uint(clamp(findMSB(max(last.x - first.x, last.y - first.y)) - 1, 0, int(PYRAMID_LEVELS) - 1));
    for (uint y = first.y >> level; y <= last.y >> level; y++) {
        for (uint x = first.x >> level; x <= last.x >> level; x++) {
            if (!(high.z < farthest[cellIndex(level, uvec2(x, y))])) return false;
        }
    }
    return true;
}
