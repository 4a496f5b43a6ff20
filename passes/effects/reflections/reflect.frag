#version 450
// After McGuire and Mara 2014, "Efficient GPU Screen-Space Ray Tracing": a line stays a line in uv and depth,
// so the ray is walked there in even steps, and each crossing is then narrowed down.
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/fog.glsl"
#include "fogbow/surface.glsl"

layout(binding = 0) uniform sampler2D picture;
layout(binding = 1) uniform sampler2D depths;
layout(push_constant) uniform Params { float strength, reach, thickness; };
layout(location = 0) out vec4 result;

const int STEPS = 96, HALVINGS = 5;
const float SMOOTH = 0.3, ROUGHEST = 0.5; // reflections fade between these

float depthAt(vec2 uv) {
    return texelFetch(depths, clamp(ivec2(uv * frame.size), ivec2(0), ivec2(frame.size) - 1), 0).r;
}

// Gives the uv of what a ray meets, the share of `span` that it has gone, and how sure that is: 0 for a miss.
vec4 trace(vec3 origin, vec3 ray, float span) {
    float ends = span;
    if (frame.orthographic == 0.0) ends = min(span, 0.9 * viewDepth(origin) / max(-viewDepth(ray), 1e-6)); // before the eye
    vec3 at = project(origin), path = project(origin + ends * ray) - at;
    vec2 room = abs(step(0.0, path.xy) - at.xy) / max(abs(path.xy), 1e-9);
    path *= min(min(room.x, room.y), 1.0);
    int steps = clamp(int(0.5 * length(path.xy * frame.size)), 4, STEPS);
    vec3 stride = path / float(steps);

    bool wasBehind = false;
    for (int i = 0; i < steps; i++) {
        at += stride;
        bool behind = at.z < depthAt(at.xy);
        if (behind && !wasBehind) {
            vec3 before = at - stride, after = at;
            for (int j = 0; j < HALVINGS; j++) {
                vec3 middle = 0.5 * (before + after);
                if (middle.z < depthAt(middle.xy)) after = middle;
                else before = middle;
            }
            vec3 hit = positionFromDepth(after.xy, after.z);
            if (distance(hit, positionFromDepth(after.xy, depthAt(after.xy))) < thickness * span) {
                vec2 inside = smoothstep(0.0, 0.05, min(after.xy, 1.0 - after.xy));
                float gone = distance(hit, origin) / span;
                return vec4(after.xy, gone, inside.x * inside.y * saturate(5.0 - 5.0 * gone));
            }
        }
        wasBehind = behind;
    }
    return vec4(0.0);
}

// The environment's light that `lit` has mirrored here.
vec3 mirroredEnvironment(Surface s, vec3 v, vec3 ray) {
    if (REFLECTS) return SPHERE_MAPPED ? vec3(0.0) : material.reflected * environment(ray);
    if (LOBE_SWITCHES != 0) return vec3(0.0); // lobes may have mirrored less, and no light must be taken that is not there
    vec3 coat = environmentLight(s.normal, s.plainNormal, v, vec3(0.0), 0.0, s.roughness, s.occlusion);
    return mix(coat, environmentLight(s.normal, s.plainNormal, v, s.diffuse, 1.0, s.roughness, s.occlusion), s.metallic);
}

void main() {
    result = vec4(0.0);
    if (MIRRORS_SCENE) return;
    if (MODEL != PBR && !REFLECTS) return;
    Surface s = readSurface();
    float roughness = REFLECTS ? 0.0 : s.roughness;
    if (roughness >= ROUGHEST) return;
    vec3 v = towardEye(s.position), ray = reflect(-v, s.normal);
    float pixel = pixelSpanAt(s.position), span = reach > 0.0 ? reach : 2.0 * frame.size.y * pixel;
    vec4 hit = trace(s.position + 1.5 * pixel * s.plainNormal, ray, span);
    if (hit.w == 0.0 || dot(ray, s.plainNormal) < 0.0) return;

    // Schlick 1994. The mip is as wide as the lobe is where it meets the surface.
    vec3 share = mix(mix(vec3(DIELECTRIC_F0), s.diffuse, s.metallic), vec3(1.0), fresnelWeight(saturate(dot(s.normal, v))));
    if (REFLECTS) share = vec3(material.reflected);
    vec3 light = share * textureLod(picture, hit.xy, log2(max(roughness * roughness * hit.z * span / pixel, 1.0))).rgb;
    float sure = saturate(strength) * hit.w * (1.0 - smoothstep(SMOOTH, ROUGHEST, roughness));
    result.rgb = sure * fogFactor(s.position) * (light - mirroredEnvironment(s, v, ray));
}
