// The depth pyramid of one draw list, after Greene et al. 1993, "Hierarchical Z-Buffer Visibility". Each cell holds
// the farthest depth within it. The Go side is visibility.occlusion.

const uint PYRAMID_SIDE = 256, PYRAMID_LEVELS = 4; // few enough for one dispatch

layout(binding = 9, std140) uniform Occlusion {
    mat4 matrix;    // from positions relative to the eye to clip space
    mat3x4 axes;    // three unit vectors at right angles, the last along the view, times that
    ivec2 corner;   // of the viewport
    ivec2 size;
    ivec2 cellSize; // in pixels, on the finest level
    uint redraws;   // 1: the second phase draws again what the first has
} occlusion;

layout(binding = 10, std430) PYRAMID_ACCESS buffer Pyramid { float farthest[]; };

uint cellIndex(uint level, uvec2 cell) {
    uint side = PYRAMID_SIDE >> level;
    return (PYRAMID_SIDE * PYRAMID_SIDE - side * side) / 3 * 4 + cell.y * side + cell.x;
}
