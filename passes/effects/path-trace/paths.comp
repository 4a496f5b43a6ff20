#version 450
// One path for each pixel, with next-event estimation, multiple importance sampling and Russian roulette.
#include "fogbow/trace.glsl"
#include "random.glsl"
#include "bsdf.glsl"
#include "lights.glsl"
#include "emitters.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 2, rgba32f) uniform image2D mean;
layout(push_constant) uniform Params {
    int bounces;
    uint seed, firstSample;
    float filterWidth;
    uint slices;
};

const int MAX_LAYERS = 64; // of blended surfaces, that a ray passes

struct Path {
    vec3 origin, direction, throughput;
    vec3 absorption; // for each unit of length, within a solid
    float density;   // of its last direction, or 0 where no light was sampled
    int channel;     // that dispersion has left, or -1
    bool unbent;     // it has only passed through surfaces, so it ends on the background
};

// Veach's power heuristic.
float misWeight(float own, float other) {
    float ratio = other / own;
    return 1.0 / (1.0 + ratio * ratio);
}

// The next point that stops a ray. A blended surface does so as often as it is opaque.
bool nextPoint(vec3 origin, vec3 direction, float reach, int kind, out Hit hit, out ScenePoint p, out float travelled) {
    float u = random2().x;
    travelled = 0.0;
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
        hit = trace(origin, direction, reach - travelled, kind);
        if (!hit.found) break;
        p = scenePoint(hit, direction);
        travelled += hit.t;
        if (choose(u, p.surface.alpha)) return true;
        origin = rayStart(p.surface.position, -p.faceNormal);
    }
    return false;
}

// The share of light that comes along a ray. Blended surfaces dim it, by their materials' opacity.
float visibility(vec3 origin, vec3 direction, float reach, int kind) {
    float left = 1.0;
    kind |= TRACE_SOLID_BACKS | TRACE_ANY_HIT;
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
        Hit hit = trace(origin, direction, reach, kind);
        if (!hit.found) break;
        if (!sceneInstance(hit.instance).blended) return 0.0;
        if ((kind & TRACE_ANY_HIT) != 0) { // they have to be met in order
            kind &= ~TRACE_ANY_HIT;
            continue;
        }
        left *= 1.0 - sceneAlpha(hit.instance, hit.triangle, hit.barycentrics);
        origin = rayStart(origin + hit.t * direction, 8.0 * direction);
        reach -= hit.t;
    }
    return left;
}

// What absorbs a path after it has left a point in a direction.
vec3 absorptionAfter(Path path, ScenePoint p, vec3 direction) {
    if (!(p.layers.thickness > 0.0 && dot(direction, p.faceNormal) < 0.0)) return path.absorption;
    bool absorbs = p.front && p.layers.attenuationDistance > 0.0;
    return absorbs ? -log(max(p.layers.attenuationColor, 1e-30)) / p.layers.attenuationDistance : vec3(0.0);
}

// One sample each of the sky, the lights and the emitters. Where the camera sees through the surface, the sky and the
// emitters behind it are left to the path, which may end on the background instead.
vec3 directLight(Path path, ScenePoint p, BSDF b, float pick) {
    const int SKY = 0, LIGHTS = 1, EMITTERS = 2;
    vec2 u = random2();
    vec3 sum = vec3(0.0);
    for (int left = int(skyTotal() > 0.0) << SKY | int(lightCount() > 0) << LIGHTS | int(sceneEmits()) << EMITTERS; left != 0; left &= left - 1) {
        int kind = findLSB(left);
        LightSample light;
        if (sceneEmits() && kind == EMITTERS) {
            light = sampleEmitters(p, random2(), u);
            light.radiance *= exp(-absorptionAfter(path, p, light.direction) * light.distance);
        } else {
            light = kind == SKY ? sampleSkyLight(u) : sampleLights(p.surface.position, pick, u);
        }
        if (path.unbent && b.chances[THIN] > 0.0 && kind != LIGHTS && dot(light.direction, b.axes[2]) < 0.0) continue;
        vec4 lobes = evaluateBSDF(b, light.direction);
        vec3 reflected = light.radiance * lobes.rgb * (light.density > 0.0 ? misWeight(light.density, lobes.a) : 1.0);
        if (largestChannel(reflected) > 0.0) sum += reflected * visibility(leaving(p, light.direction), light.direction, light.distance, kind == LIGHTS ? TRACE_CASTERS : 0);
    }
    return sum;
}

// Leaves a path one channel, the first time that it meets dispersion. Returns that channel's index of refraction.
float dispersed(inout Path path, BSDF b, float pick) {
    if (b.dispersion == 0.0) return b.ior;
    if (path.channel < 0) {
        path.channel = int(3.0 * pick);
        path.throughput *= 3.0 * vec3(equal(ivec3(0, 1, 2), ivec3(path.channel)));
    }
    return b.ior + float(path.channel - 1) * b.dispersion;
}

// Turns a path at a point. `within` says that it has met the inside of a solid.
void scatter(inout Path path, ScenePoint p, BSDF b, bool within, float pick) {
    vec2 u = random2();
    int lobe = -1;
    float left = 1.0, chance = 1.0;
    for (int i = 0; i < LOBES; i++) {
        if (lobe < 0 && !within && b.chances[i] > 0.0 && choose(pick, min(b.chances[i] / left, 1.0))) {
            lobe = i;
            chance = b.chances[i];
        }
        left -= b.chances[i];
    }
    path.density = 0.0;
    if (within || lobe == REFRACTED) {
        float ior = dispersed(path, b, random2().x), ratio = p.front ? ior : 1.0 / ior;
        vec3 h = visibleNormal(b.v, b.alpha, u), l = throughBoundary(b.v, h, ratio, within && choose(pick, exactFresnel(dot(b.v, h), ratio)));
        path.direction = b.axes * l;
        if (dot(path.direction, p.faceNormal) * l.z < 0.0) path.direction = reflect(path.direction, p.faceNormal);
        path.throughput *= !within ? b.colors[REFRACTED] / chance : l.z < 0.0 ? sqrt(p.surface.diffuse) : vec3(1.0);
    } else if (lobe == MIRRORED) {
        path.direction = b.axes * vec3(-b.v.xy, b.v.z);
        path.throughput *= b.colors[MIRRORED] / chance;
    } else {
        random2(); // so that all lobes use the same dimensions afterwards
        path.direction = sampleLobe(b, lobe, u);
        vec4 lobes = evaluateBSDF(b, path.direction);
        path.throughput *= lobe >= 0 && lobes.a > 0.0 && path.direction != vec3(0.0) ? lobes.rgb / lobes.a : vec3(0.0);
        if (!(path.unbent && b.chances[THIN] > 0.0 && dot(path.direction, b.axes[2]) < 0.0)) path.density = lobes.a;
    }
    path.unbent = path.unbent && (within || lobe == REFRACTED || lobe == THIN);
    path.origin = leaving(p, path.direction);
    path.absorption = absorptionAfter(path, p, path.direction);
}

// Premultiplied. Where the background shows in place of the sky, it is what the camera sees through glass too.
vec4 follow(Path path) {
    vec4 sum = vec4(0.0, 0.0, 0.0, 1.0);
    for (int bounce = 0; bounce <= bounces + 1; bounce++) {
        Hit hit;
        ScenePoint p;
        float travelled;
        if (!nextPoint(path.origin, path.direction, 1e30, bounce == 0 ? 0 : TRACE_SOLID_BACKS, hit, p, travelled)) {
            if (path.unbent && !skyboxShows()) return sum + vec4(path.throughput * frame.background.rgb, (frame.background.a - 1.0) * dot(path.throughput, vec3(1.0 / 3.0)));
            float weight = path.density > 0.0 ? misWeight(path.density, skyDensity(path.direction)) : 1.0;
            sum.rgb += path.throughput * weight * (path.unbent ? environment(path.direction) : skyLight(path.direction));
            break;
        }
        path.throughput *= exp(-path.absorption * travelled);
        vec3 radiance = emitted(hit.instance, p, -path.direction);
        if (sceneEmits() && path.density > 0.0 && radiance != vec3(0.0)) {
            radiance *= misWeight(path.density, emitterDensity(hit.instance, hit.triangle, path.direction, travelled));
        }
        sum.rgb += path.throughput * radiance;
        if (bounce > bounces) break;

        BSDF b = prepareBSDF(p, -path.direction);
        bool within = !p.front && p.layers.thickness > 0.0 && p.layers.transmission > 0.0;
        vec2 picks = random2();
        if (!within) sum.rgb += path.throughput * directLight(path, p, b, picks.x);
        scatter(path, p, b, within, picks.y);

        float survival = min(largestChannel(path.throughput) * (bounce < 2 ? 1e9 : 1.0), 1.0);
        if (!(random2().x < survival)) break;
        path.throughput /= survival;
    }
    return sum;
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    uint turns = max(slices, 1u), samples = viewAge() / turns; // the workgroups take turns
    bool due = (gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x) % turns == viewAge() % turns;
    if (!due || any(greaterThanEqual(pixel, imageSize(mean)))) return;
    startSample(uvec2(pixel), seed, firstSample + samples);
    vec2 uv = (vec2(pixel) + 0.5 + filterWidth * (random2() - 0.5)) / frame.size;
    vec3 origin = positionFromDepth(uv, 1.0), direction = unit(positionFromDepth(uv, 0.5) - origin);
    if (frame.orthographic == 0.0) direction = unit(origin);
    vec4 found = follow(Path(origin, direction, vec3(1.0), vec3(0.0), 0.0, -1, true));
    if (any(isnan(found)) || any(isinf(found))) found = vec4(0.0, 0.0, 0.0, 1.0);
    vec4 before = samples == 0u ? found : imageLoad(mean, pixel);
    imageStore(mean, pixel, before + (found - before) / float(samples + 1u));
}
