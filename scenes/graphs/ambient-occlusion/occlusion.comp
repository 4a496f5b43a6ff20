#version 450
// Bavoil and Sainz 2008, "Image-Space Horizon-Based Ambient Occlusion": along each of a few directions,
// how high the surroundings rise above the surface.
#include "fogbow/frame.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0) uniform sampler2D depths;
layout(binding = 1) uniform sampler2D normals;
layout(binding = 2, r16f) uniform writeonly image2D result;
layout(push_constant) uniform Params { float radius; }; // in world units

const int DIRECTIONS = 8, STEPS = 12;
const float FLAT = 0.08; // the sine below which a rise is taken for the facets of a curved surface

vec3 positionAt(ivec2 pixel) {
    pixel = clamp(pixel, ivec2(0), ivec2(frame.size) - 1);
    return positionFromDepth((vec2(pixel) + 0.5) / frame.size, max(texelFetch(depths, pixel, 0).r, 1e-6));
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(result)))) return;
    vec3 position = positionAt(pixel), normal = unit(texelFetch(normals, pixel, 0).xyz);
    float reach = 0.5 * frame.size.y * radius / (frame.spread.y * viewDepth(position)); // in pixels

    // The 16 pixels of a 4x4 tile share out the angles and the distances between them.
    int tile = (pixel.x & 3) + 4 * (pixel.y & 3);
    float turn = float(tile) / 16.0, hidden = 0.0;
    for (int i = 0; i < DIRECTIONS; i++) {
        float angle = 2.0 * PI * (float(i) + turn) / float(DIRECTIONS), horizon = FLAT;
        float start = fract(0.618034 * float(tile * DIRECTIONS + i));
        for (int j = 0; j < STEPS; j++) {
            float along = (float(j) + start) / float(STEPS);
            vec3 to = positionAt(pixel + ivec2(round((1.5 + along * along * reach) * vec2(cos(angle), sin(angle))))) - position;
            horizon = max(horizon, dot(unit(to), normal) * saturate(1.0 - dot(to, to) / (radius * radius)));
        }
        hidden += (horizon - FLAT) / (1.0 - FLAT);
    }
    imageStore(result, pixel, vec4(1.0 - hidden / float(DIRECTIONS)));
}
