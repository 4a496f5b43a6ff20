#version 450
// variant samples: -DSAMPLES
// Builds a depth pyramid. A workgroup makes one cell of the coarsest level, and all below it.
#define PYRAMID_ACCESS writeonly
#include "cull-pyramid.glsl"

const uint SIDE = 1u << (PYRAMID_LEVELS - 1);

layout(local_size_x = SIDE, local_size_y = SIDE) in;

#ifdef SAMPLES
layout(binding = 0) uniform sampler2DMS depths;
#define DEPTH_SIZE textureSize(depths)
#define DEPTH_SAMPLES textureSamples(depths)
#else
layout(binding = 0) uniform sampler2D depths;
#define DEPTH_SIZE textureSize(depths, 0)
#define DEPTH_SAMPLES 1
#endif

shared float cells[SIDE][SIDE];

void main() {
    ivec2 first = ivec2(gl_GlobalInvocationID.xy) * occlusion.cellSize;
    ivec2 end = min(occlusion.corner + min(first + occlusion.cellSize, occlusion.size), DEPTH_SIZE);
    first = max(occlusion.corner + first, 0);
    float depth = 1.0;
    for (int y = first.y; y < end.y; y++) {
        for (int x = first.x; x < end.x; x++) {
            for (int i = 0; i < DEPTH_SAMPLES; i++) depth = min(depth, texelFetch(depths, ivec2(x, y), i).r);
        }
    }
    uvec2 own = gl_LocalInvocationID.xy;
    for (uint level = 0; level < PYRAMID_LEVELS; level++) {
        uint step = 1u << level;
        if (((own.x | own.y) & (step - 1)) == 0) {
            uvec2 next = own + step / 2;
            if (level > 0) depth = min(min(depth, cells[own.y][next.x]), min(cells[next.y][own.x], cells[next.y][next.x]));
            cells[own.y][own.x] = depth;
            farthest[cellIndex(level, gl_GlobalInvocationID.xy >> level)] = depth;
        }
        barrier();
    }
}
