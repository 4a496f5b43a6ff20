// trace() for any device. It walks the hierarchy that engine.Raycaster walks on the host.

// A node is two children, each a low corner with its link and a high corner. A link above 0 is a node's address.
// One below 0 is the complement of 4 times an instance, or of 4 times the address of some triangles plus their
// count less 1. A triangle is three corners, the first with its index.
layout(set = 3, binding = 43, std430) readonly buffer fogbowHierarchy { uvec4 sceneTrees[]; };

const int TRACE_DEPTH = 32; // of either level

// Where a ray enters a child's box, or a negative number.
float boxEntry(uvec4 low, uvec4 high, vec3 origin, vec3 inverse, float reach) {
    vec3 a = (uintBitsToFloat(low.xyz) - origin) * inverse, b = (uintBitsToFloat(high.xyz) - origin) * inverse;
    bvec3 backward = lessThan(inverse, vec3(0.0));
    vec3 near = mix(a, b, backward), far = mix(b, a, backward);
    float entry = max(max(near.x, near.y), max(near.z, 0.0));
    return entry <= 1.000001 * min(min(far.x, far.y), min(far.z, reach)) && low.w != 0u ? entry : -1.0;
}

vec3 inverseDirection(vec3 d) {
    return 1.0 / mix(d, vec3(1e-20), lessThan(abs(d), vec3(1e-20)));
}

// Möller and Trumbore 1997. It returns t and the barycentrics, and a t below 0 for a miss.
vec3 triangleHit(vec3 corner, vec3 first, vec3 second, vec3 origin, vec3 direction, uint faces) {
    const float overlap = 1e-5; // so that rays do not slip between neighbours
    vec3 across = cross(direction, second), from = origin - corner, along = cross(from, first);
    float volume = dot(first, across);
    vec3 hit = vec3(dot(second, along), dot(from, across), dot(direction, along)) / volume;
    bool inside = hit.y >= -overlap && hit.z >= -overlap && hit.y + hit.z <= 1.0 + overlap;
    return inside && volume != 0.0 && (faces & (volume > 0.0 ? SHOWS_FRONT : SHOWS_BACK)) != 0u ? hit : vec3(-1.0);
}

Hit trace(vec3 origin, vec3 direction, float reach, int kind) {
    Hit hit = Hit(false, reach, 0u, 0u, vec2(0.0));
    origin += sceneState.eye;
    // One loop walks both levels, so that neighbouring threads stay in step. `base` is the height of the stack at
    // which the ray has entered an instance, or -1.
    int stack[2 * TRACE_DEPTH], height = 0, base = -1, link = int(sceneState.topLevel);
    vec3 o = origin, d = direction, worldInverse = inverseDirection(direction), inverse = worldInverse;
    uint instance = 0u, flags = 0u;
    while (link != 0) {
        while (link > 0) {
            uvec4 a = sceneTrees[link], b = sceneTrees[link + 2];
            float first = boxEntry(a, sceneTrees[link + 1], o, inverse, hit.t), second = boxEntry(b, sceneTrees[link + 3], o, inverse, hit.t);
            bool swapped = first < 0.0 || second >= 0.0 && second < first;
            link = max(first, second) < 0.0 ? 0 : int(swapped ? b.w : a.w);
            if (min(first, second) >= 0.0) stack[height++] = int(swapped ? a.w : b.w);
            if (link == 0 && height > max(base, 0)) link = stack[--height];
        }
        if (link < 0 && base < 0) {
            instance = uint(~link >> 2);
            uvec4 links = sceneRecords[instance * sceneState.stride + INSTANCE_LINKS];
            mat3x4 rows = sceneRows(instance * sceneState.stride + INSTANCE_INVERSE); // with the origin in w
            o = (origin - vec3(rows[0].w, rows[1].w, rows[2].w)) * mat3(rows);
            d = direction * mat3(rows);
            inverse = inverseDirection(d);
            flags = tracedFlags(links.y, kind);
            base = height;
            link = flags == 0u ? 0 : int(links.x);
        } else if (link < 0) {
            for (int at = ~link >> 2, end = at + 3 * (~link & 3); at <= end; at += 3) {
                uvec4 first = sceneTrees[at];
                vec3 corner = uintBitsToFloat(first.xyz);
                vec3 met = triangleHit(corner, uintBitsToFloat(sceneTrees[at + 1].xyz) - corner, uintBitsToFloat(sceneTrees[at + 2].xyz) - corner, o, d, flags);
                if (!(met.x >= 0.0 && met.x <= hit.t)) continue;
                if ((flags & HAS_HOLES) != 0u && inSceneHole(instance, first.w, met.yz)) continue;
                hit = Hit(true, met.x, instance, first.w, met.yz);
            }
            if (hit.found && (kind & TRACE_ANY_HIT) != 0) break;
            link = 0;
        }
        if (link == 0 && height == base) {
            base = -1;
            o = origin;
            inverse = worldInverse;
        }
        if (link == 0 && height > 0) link = stack[--height];
    }
    return hit;
}
