#version 450
// variant integers: -DINTEGERS
// variant volume: -DVOLUME
// Displays an image of the graph in place of the picture.
#include "fogbow/fog.glsl"
#include "fogbow/shadow-views.glsl"
#include "fogbow/tonemap.glsl"

const int AS_COLOR = 0, AS_GREY = 1, AS_DEPTH = 2, AS_NORMAL = 3, AS_FOG = 4, AS_SHADOW = 5, AS_MOTION = 6;
const int AS_HEAT = 7, AS_VALUES = 8;
layout(constant_id = 0) const int SHOWN = AS_COLOR;

layout(push_constant) uniform Show {
    int light;   // whose shadow is shown
    float slice; // of a 3D image, 0..1
    float low, high; // the values that are black and white
    vec3 zoom;   // the factor, and the uv that stays in its place
    int channel; // from 1, or 0 for all
};

#if defined(INTEGERS)
layout(binding = 0) uniform usampler2D source;

// A colour for each number, and black for 0.
vec4 read(vec2 at) {
    if (SHOWN == AS_VALUES) return vec4(textureLod(source, at, 0.0));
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

layout(location = 0) in vec2 screen;
layout(location = 0) out vec4 result;

// A light's part of the atlas: black at the light, paler with distance, and white where there is no caster.
float shadowMap(vec2 uv) {
    ShadowView view = shadowViewAt(light);
    bool cube = (int(view.links.x) & CUBE_MAPS) != 0;
    float depth = read(cube ? view.w.xy + view.w.zw * (uv * vec2(3.0, 2.0) - 0.5) : mix(view.bounds.xy, view.bounds.zw, uv)).r;
    float far = view.shape.z == 0.0 ? 1.0 - depth : (1.0 / max(depth, 1e-18) - 1.0) / (1.0 / view.links.w - 1.0);
    return depth == 0.0 ? 1.0 : 0.9 * saturate(far);
}

// Black for none, then blue, green, yellow and red for 1 to 4, and white from 8.
vec3 heat(float count) {
    const vec3 steps[5] = {vec3(0.0), vec3(0.1, 0.25, 0.7), vec3(0.1, 0.65, 0.3), vec3(0.95, 0.85, 0.15), vec3(0.9, 0.15, 0.1)};
    return mix(steps[clamp(int(count), 0, 4)], vec3(1.0), saturate(count / 4.0 - 1.0));
}

void main() {
    vec2 uv = zoom.x == 1.0 ? screen : zoom.yz + (screen - zoom.yz) / zoom.x;
    vec4 value = read(uv);
    vec3 color = value.rgb;
    if (SHOWN == AS_COLOR && ENCODED) color = encodeSRGB(clamp(color, 0.0, 1.0));
    if (SHOWN == AS_GREY) color = value.rrr;
    if (SHOWN == AS_NORMAL) color = dot(color, color) > 0.0 ? 0.5 * color + 0.5 : color;
    if (SHOWN == AS_MOTION) color = vec3(0.5 + value.xy * frame.size / 32.0, 0.5);
    if (SHOWN == AS_SHADOW) color = vec3(shadowMap(uv));
    if (SHOWN == AS_HEAT) color = heat(value.r);
    if (SHOWN == AS_VALUES) color = ((channel == 0 ? color : vec3(value[channel - 1])) - low) / (high - low);
    if (SHOWN == AS_FOG) color = vec3(value.r == 0.0 ? 1.0 - frame.fogSky : fogFactor(positionFromDepth(uv, value.r)));
    if (SHOWN == AS_DEPTH) {
        color = vec3(value.r == 0.0 ? 1.0 : (viewDepth(positionFromDepth(uv, value.r)) - frame.near) / (frame.far - frame.near));
    }
    uvec4 magnitude = floatBitsToUint(value) & 0x7fffffffu; // a driver may take isnan to be false
    if (any(equal(magnitude, uvec4(0x7f800000u)))) color = vec3(0.0, 1.0, 1.0);
    if (any(greaterThan(magnitude, uvec4(0x7f800000u)))) color = vec3(1.0, 0.0, 1.0);
    result = vec4(color, 1.0);
}
