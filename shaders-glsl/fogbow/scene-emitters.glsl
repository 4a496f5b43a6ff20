// A choice among the triangles that emit light, or are unlit. It is part of fogbow/scene.glsl.

layout(constant_id = 180) const int NO_EMITTERS = 0; // 1: the shader is compiled for a frame that has none

// Whether sceneEmitter() has anything to choose from.
bool sceneEmits() {
    return NO_EMITTERS == 0 && sceneState.emitterCount > 0u;
}

// Chooses an instance by its power, and one of its triangles by area, for a uniform u in [0, 1). It needs sceneEmits().
void sceneEmitter(vec2 u, out uint instance, out uint triangle) {
    uvec2 tickets = uvec2(u * float(EMITTER_TICKETS));
    uint low = 0u, high = sceneState.emitterCount - 1u;
    while (low < high) {
        uint middle = (low + high) / 2u;
        if (tickets.x < sceneRecords[sceneState.emitters + middle].y) high = middle;
        else low = middle + 1u;
    }
    instance = sceneRecords[sceneState.emitters + low].x;
    uvec4 mesh = sceneRecords[instance * sceneState.stride + INSTANCE_MESH];
    for (triangle = 0u, high = mesh.z - 1u; triangle < high;) {
        uint middle = (triangle + high) / 2u;
        if (tickets.y < sceneAssets[mesh.y + middle].w) high = middle;
        else triangle = middle + 1u;
    }
}

// The probability that sceneEmitter() chooses a triangle. It may be 0 for a very dim or small one.
float sceneEmitterChance(uint instance, uint triangle) {
    uint at = instance * sceneState.stride, own = sceneRecords[at + INSTANCE_MESH].y + triangle;
    uint tickets = sceneAssets[own].w - (triangle > 0u ? sceneAssets[own - 1u].w : 0u);
    return float(sceneRecords[at + INSTANCE_FIRST].y) / float(EMITTER_TICKETS) * float(tickets) / float(EMITTER_TICKETS);
}
