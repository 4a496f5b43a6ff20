// Emitting triangles as lights.

// The radiance that a point of an instance sends in the direction v, through its clear coat. Only drawn faces emit.
vec3 emitted(uint instance, ScenePoint p, vec3 v) {
    SceneInstance owner = sceneInstance(instance);
    vec3 unlit = p.model == UNLIT ? saturate(1.0 - p.mirrored - p.refracted) * p.surface.diffuse : vec3(0.0);
    vec3 coated = p.surface.emission * (1.0 - coatShare(p, dot(v, normalFacing(v, p.layers.clearcoatNormal))));
    return (p.front ? owner.front : owner.back) ? coated + unlit : vec3(0.0);
}

// The density, over solid angle, with which sampleEmitters() takes a direction that meets a triangle so far away.
float emitterDensity(uint instance, uint triangle, vec3 direction, float distance) {
    vec3 corner = sceneCorner(instance, triangle, 0);
    float facing = 0.5 * abs(dot(cross(sceneCorner(instance, triangle, 1) - corner, sceneCorner(instance, triangle, 2) - corner), direction));
    return min(sceneEmitterChance(instance, triangle) * distance * distance / max(facing, 1e-30), 1e30);
}

// Where a ray starts that leaves a point in a direction.
vec3 leaving(ScenePoint p, vec3 direction) {
    return rayStart(p.surface.position, dot(direction, p.faceNormal) < 0.0 ? -p.faceNormal : p.faceNormal);
}

LightSample sampleEmitters(ScenePoint p, vec2 picks, vec2 u) {
    uint instance, triangle;
    sceneEmitter(picks, instance, triangle);
    vec2 weights = sqrt(u.x) * vec2(1.0 - u.y, u.y);
    vec3 place = mat3(sceneCorner(instance, triangle, 0), sceneCorner(instance, triangle, 1), sceneCorner(instance, triangle, 2)) * vec3(1.0 - weights.x - weights.y, weights);
    vec3 origin = leaving(p, place - p.surface.position), direction = unit(place - origin);
    ScenePoint q = scenePoint(instance, triangle, weights, direction);
    float density = emitterDensity(instance, triangle, direction, distance(place, origin));
    vec3 radiance = density > 0.0 && !inSceneHole(instance, triangle, weights) ? q.surface.alpha * emitted(instance, q, -direction) / density : vec3(0.0);
    vec3 toward = rayStart(place, q.faceNormal) - origin; // it stops short of the emitter, even at a grazing angle
    return LightSample(unit(toward), radiance, length(toward), density);
}
