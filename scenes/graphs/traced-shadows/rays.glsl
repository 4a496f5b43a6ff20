#include "fogbow/trace.glsl"

layout(push_constant) uniform Params { int rays; };

float hookVisibility(int light, vec3 position, vec3 normal, vec3 l, float shadow) {
    vec3 toward = lightAt(light).diffuse.w > 0.0 ? lightAt(light).place.xyz - position : l;
    vec3 origin = rayStart(position + detailSlack(position) * normal, 20.0 * normal);
    float reach = lightAt(light).diffuse.w > 0.0 ? 1.0 : 1e30, open = 0.0, turn = 2.0 * PI * gradientNoise(gl_FragCoord.xy);
    int count = lightRadius(light) > 0.0 ? rays : 1;
    for (int i = 0; i < count; i++) {
        if (!traceAny(origin, toward + frameAround(l) * vec3(lightRadius(light) * spiralPoint(i, count, turn), 0.0), reach)) open++;
    }
    return open / float(count);
}
