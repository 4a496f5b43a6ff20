// trace() for a device with ray queries.
#extension GL_EXT_ray_query : require

// An instance's custom index is its number in the scene. It is opaque unless it has holes, or a face that the
// ray's flags cannot cull as tracedFlags() does.
layout(set = 3, binding = 39) uniform accelerationStructureEXT fogbowStructure;

// An instance's mask has one bit, whose number is a sum of these.
const int MASK_CASTER = 1, MASK_BLENDED = 2;

uint tracedMask(int kind) {
    uint mask = 0xffu;
    if ((kind & TRACE_CASTERS) != 0) mask &= 1u << MASK_CASTER | 1u << (MASK_CASTER | MASK_BLENDED);
    if ((kind & TRACE_OPAQUE) != 0) mask &= 1u | 1u << MASK_CASTER;
    return mask;
}

Hit trace(vec3 origin, vec3 direction, float reach, int kind) {
    Hit hit = Hit(false, reach, 0u, 0u, vec2(0.0));
    origin += sceneState.eye;
    // Vulkan leaves a query undefined unless its ray is finite and its reach is not negative.
    bool valid = reach > 0.0 && direction != vec3(0.0) && all(lessThan(abs(origin) + abs(direction), vec3(3e38)));
    if (!valid) return hit;
    uint flags = (kind & TRACE_ANY_HIT) != 0 ? gl_RayFlagsTerminateOnFirstHitEXT : 0u;
    if ((kind & (TRACE_BOTH_FACES | TRACE_SOLID_BACKS)) == 0) flags |= gl_RayFlagsCullBackFacingTrianglesEXT;

    rayQueryEXT query;
    rayQueryInitializeEXT(query, fogbowStructure, flags, tracedMask(kind), origin, 0.0, direction, reach);
    while (rayQueryProceedEXT(query)) {
        uint instance = rayQueryGetIntersectionInstanceCustomIndexEXT(query, false);
        uint shown = tracedFlags(sceneRecords[instance * sceneState.stride + INSTANCE_LINKS].y, kind);
        bool met = (shown & (rayQueryGetIntersectionFrontFaceEXT(query, false) ? SHOWS_FRONT : SHOWS_BACK)) != 0u;
        if (met && (shown & HAS_HOLES) != 0u) {
            met = !inSceneHole(instance, rayQueryGetIntersectionPrimitiveIndexEXT(query, false), rayQueryGetIntersectionBarycentricsEXT(query, false));
        }
        if (met) rayQueryConfirmIntersectionEXT(query);
    }
    if (rayQueryGetIntersectionTypeEXT(query, true) == gl_RayQueryCommittedIntersectionNoneEXT) return hit;
    return Hit(true, rayQueryGetIntersectionTEXT(query, true), rayQueryGetIntersectionInstanceCustomIndexEXT(query, true),
               rayQueryGetIntersectionPrimitiveIndexEXT(query, true), rayQueryGetIntersectionBarycentricsEXT(query, true));
}
