#include "fogbow/trace.glsl"

layout(push_constant) uniform Params { int rays; float reach; };

float hookOcclusion(vec3 position, vec3 normal) {
    vec3 origin = rayStart(position + detailSlack(position) * normal, 20.0 * normal);
    float open = 0.0, turn = 2.0 * PI * gradientNoise(gl_FragCoord.xy);
    for (int i = 0; i < rays; i++) {
        vec2 disc = spiralPoint(i, rays, turn);
        if (!traceAny(origin, frameAround(normal) * vec3(disc, sqrt(1.0 - dot(disc, disc))), reach)) open++;
    }
    return open / float(rays);
}
