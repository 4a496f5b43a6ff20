#version 450
// Lists the lights that reach each bin, as package clusters does on the host. A workgroup takes a tile, and
// each of its invocations a slice. The Go side is deviceBins.

const uint SLICES = 64, LAST = 1u << 31;
const uint LONGEST = 4096; // of a bin's own list, so that the count of entries taken cannot overflow

layout(local_size_x = SLICES) in;
layout(binding = 0, std430) readonly buffer Spheres { vec4 spheres[]; };  // in eye space: x, y down, depth, range
layout(binding = 1, std430) readonly buffer Entries { uvec4 entries[]; }; // a list of all lights, and one of none
// Vulkan promises only four storage buffers, so the count of entries taken stands after the last bin's start.
layout(binding = 2, std430) buffer Starts { uint starts[]; };
layout(binding = 3, std430) writeonly buffer Lists { uvec4 lists[]; };    // they begin with a copy of entries

layout(push_constant) uniform Grid {
    vec2 corner, tile, slack;  // over depth: the picture's top left, a tile's size, and a pixel's
    float firstRoot, rootStep; // slices are even in the square root of depth
    float orthographic;        // 0 or 1
} grid;

shared vec4 batch[SLICES];
shared uint touching[2]; // a bit for each light of the batch that reaches the tile

// Whether a sphere touches the box around this tile between two depths.
bool reaches(vec4 sphere, vec2 depths) {
    vec2 low = grid.corner + vec2(gl_WorkGroupID.xy) * grid.tile - grid.slack, high = low + grid.tile + 2.0 * grid.slack;
    vec2 widths = mix(depths, vec2(1.0), bvec2(grid.orthographic > 0.0));
    vec3 nearest = clamp(sphere.xyz, vec3(min(low * widths.x, low * widths.y), depths.x), vec3(max(high * widths.x, high * widths.y), depths.y));
    return distance(nearest, sphere.xyz) < sphere.w + 1e-4 * abs(sphere.z); // with room for rounding
}

// Returns how many lights reach this bin, and writes the first `room` of them from `start`.
uint sweep(vec2 depths, uint start, uint room) {
    uint own = gl_LocalInvocationIndex, lights = uint(spheres.length()), count = 0;
    for (uint first = 0; first < lights; first += SLICES) {
        if (own < 2) touching[own] = 0;
        barrier();
        if (first + own < lights) {
            vec4 sphere = spheres[first + own];
            batch[own] = sphere;
            if (reaches(sphere, max(sphere.z + vec2(-sphere.w, sphere.w), 0.0))) atomicOr(touching[own / 32], 1u << own % 32);
        }
        barrier();
        for (uint word = 0; word < 2; word++) {
            for (uint rest = touching[word]; rest != 0; rest &= rest - 1) {
                uint i = 32 * word + findLSB(rest);
                if (!reaches(batch[i], depths)) continue;
                if (count++ < room) {
                    uvec4 entry = entries[first + i];
                    lists[start + count - 1] = uvec4(entry.xyz, count == room ? entry.w | LAST : entry.w & ~LAST);
                }
            }
        }
        barrier();
    }
    return count;
}

void main() {
    uint slice = gl_LocalInvocationIndex, lights = uint(spheres.length());
    uint bin = (gl_WorkGroupID.y * SLICES + slice) * gl_NumWorkGroups.x + gl_WorkGroupID.x;
    for (uint i = bin; i <= lights; i += SLICES * gl_NumWorkGroups.x * gl_NumWorkGroups.y) lists[i] = entries[i];

    vec2 roots = grid.firstRoot + grid.rootStep * vec2(slice, slice + 1);
    uint count = sweep(roots * roots, 0, 0), start = count == 0 ? lights : 0, room = 0;
    if (count > 0 && count < min(lights, LONGEST)) {
        uint at = lights + 1 + atomicAdd(starts[SLICES * gl_NumWorkGroups.x * gl_NumWorkGroups.y], count);
        if (at + count <= uint(lists.length())) {
            start = at;
            room = count;
        }
    }
    // Nothing promises that both sweeps round alike. A list that came out short has no end, and is not used.
    starts[bin] = sweep(roots * roots, start, room) < room ? 0 : start;
}
