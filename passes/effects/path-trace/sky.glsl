// The light from infinity, over a square whose cells span equal solid angles.
#include "fogbow/environment.glsl"
#include "fogbow/tonemap.glsl"

const int SKY_LEVELS = 8; // below the one that holds the whole sum

vec3 skyDirection(vec2 uv) {
    float y = 1.0 - 2.0 * uv.y, angle = 2.0 * PI * uv.x;
    return vec3(sqrt(saturate(1.0 - y * y)) * vec2(cos(angle), sin(angle)), y).xzy;
}

vec2 skyCoordinate(vec3 d) {
    return vec2(fract(atan(d.z, d.x + 1e-20) / (2.0 * PI)), 0.5 - 0.5 * d.y);
}
