// Directions towards the sky and the lights.
#include "fogbow/lights.glsl"
#include "sky.glsl"

layout(binding = 1) uniform sampler2D sky;

float skyTotal() {
    return texelFetch(sky, ivec2(0), SKY_LEVELS).r;
}

float skyDensity(float cell) {
    return cell / max(skyTotal(), 1e-30) * float(1 << 2 * SKY_LEVELS) / (4.0 * PI);
}

float skyDensity(vec3 direction) {
    return skyDensity(texelFetch(sky, clamp(ivec2(skyCoordinate(direction) * float(1 << SKY_LEVELS)), 0, (1 << SKY_LEVELS) - 1), 0).r);
}

// Clarberg et al. 2005, "Wavelet Importance Sampling": u is warped down the pyramid of sums.
vec3 sampleSky(vec2 u, out float density) {
    ivec2 at = ivec2(0);
    float cell = 0.0;
    for (int level = SKY_LEVELS - 1; level >= 0; level--) {
        at *= 2;
        vec2 left = vec2(texelFetch(sky, at, level).r, texelFetch(sky, at + ivec2(0, 1), level).r);
        vec2 right = vec2(texelFetch(sky, at + ivec2(1, 0), level).r, texelFetch(sky, at + 1, level).r);
        bool first = choose(u.x, (left.x + left.y) / max(left.x + left.y + right.x + right.y, 1e-30));
        vec2 column = first ? left : right;
        bool upper = choose(u.y, column.x / max(column.x + column.y, 1e-30));
        at += ivec2(!first, !upper);
        cell = upper ? column.x : column.y;
    }
    density = skyDensity(cell);
    return skyDirection((vec2(at) + u) / float(1 << SKY_LEVELS));
}

vec3 skyLight(vec3 direction) {
    return environment(direction) + frame.ambient;
}

// Light from one direction, over the probability of taking it.
struct LightSample {
    vec3 direction, radiance;
    float distance;
    float density; // 0 for a light, which no path meets by chance
};

// One light, chosen by the irradiance that it gives. A light with a radius is a disc that faces the point.
LightSample sampleLights(vec3 position, float pick, vec2 u) {
    int chosen = 0;
    float total = 0.0, own = 0.0;
    vec3 l;
    for (int i = 0, count = lightCount(); i < count; i++) {
        Light light = lightAt(i);
        float strength = max(lightReach(light, position, l) * largestChannel(light.diffuse.rgb), 0.0);
        total += strength;
        if (strength > 0.0 && choose(pick, strength / total)) {
            chosen = i;
            own = strength;
        }
    }
    Light light = lightAt(chosen);
    vec3 radiance = PI * lightReach(light, position, l) * light.diffuse.rgb * total / max(own, 1e-30);
    bool placed = light.diffuse.w > 0.0;
    vec3 toward = (placed ? light.place.xyz - position : l) + frameAround(l) * vec3(lightRadius(chosen) * discPoint(u), 0.0);
    return LightSample(unit(toward), radiance, placed ? length(toward) : 1e30, 0.0);
}

LightSample sampleSkyLight(vec2 u) {
    LightSample s;
    s.direction = sampleSky(u, s.density);
    s.radiance = s.density > 0.0 ? skyLight(s.direction) / s.density : vec3(0.0);
    s.distance = 1e30;
    return s;
}
