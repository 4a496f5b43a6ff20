#version 450
// variant integers: -DINTEGERS
// variant volume: -DVOLUME
// Displays an image of the graph in place of the picture.
#include "fogbow/fog.glsl"
#include "fogbow/shadow-views.glsl"
#include "fogbow/tonemap.glsl"

const int AS_COLOR = 0, AS_GREY = 1, AS_DEPTH = 2, AS_NORMAL = 3, AS_FOG = 4, AS_SHADOW = 5, AS_MOTION = 6;
layout(constant_id = 0) const int SHOWN = AS_COLOR;

layout(push_constant) uniform Show {
    int light;   // whose shadow is shown
    float slice; // of a 3D image, 0..1
};

#if defined(INTEGERS)
layout(binding = 0) uniform usampler2D source;

// A colour for each number, and black for 0.
vec4 read(vec2 at) {
    uvec2 id = textureLod(source, at, 0.0).xy;
    uint hash = (id.x + 0x9e3779b9u * id.y) * 0x85ebca6bu;
    return id == uvec2(0) ? vec4(0.0) : 0.1 + 0.9 * unpackUnorm4x8((hash ^ (hash >> 15)) * 0xc2b2ae35u);
}
#elif defined(VOLUME)
layout(binding = 0) uniform sampler3D source;
vec4 read(vec2 at) { return textureLod(source, vec3(at, slice), 0.0); }
#else
layout(binding = 0) uniform sampler2D source;
vec4 read(vec2 at) { return textureLod(source, at, 0.0); }
#endif

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

// A light's part of the atlas: black at the light, paler with distance, and white where there is no caster.
float shadowMap() {
    ShadowView view = shadowViewAt(light);
    bool cube = (int(view.links.x) & CUBE_MAPS) != 0;
    float depth = read(cube ? view.w.xy + view.w.zw * (uv * vec2(3.0, 2.0) - 0.5) : mix(view.bounds.xy, view.bounds.zw, uv)).r;
    float far = view.shape.z == 0.0 ? 1.0 - depth : (1.0 / max(depth, 1e-18) - 1.0) / (1.0 / view.links.w - 1.0);
    return depth == 0.0 ? 1.0 : 0.9 * saturate(far);
}

void main() {
    vec4 value = read(uv);
    vec3 color = value.rgb;
    if (SHOWN == AS_COLOR && ENCODED) color = encodeSRGB(clamp(color, 0.0, 1.0));
    if (SHOWN == AS_GREY) color = value.rrr;
    if (SHOWN == AS_NORMAL) color = dot(color, color) > 0.0 ? 0.5 * color + 0.5 : color;
    if (SHOWN == AS_MOTION) color = vec3(0.5 + value.xy * frame.size / 32.0, 0.5);
    if (SHOWN == AS_SHADOW) color = vec3(shadowMap());
    if (SHOWN == AS_FOG) color = vec3(value.r == 0.0 ? 1.0 - frame.fogSky : fogFactor(positionFromDepth(uv, value.r)));
    if (SHOWN == AS_DEPTH) {
        color = vec3(value.r == 0.0 ? 1.0 : (viewDepth(positionFromDepth(uv, value.r)) - frame.near) / (frame.far - frame.near));
    }
    result = vec4(color, 1.0);
}
