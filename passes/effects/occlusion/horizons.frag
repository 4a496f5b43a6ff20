#version 450
// Jimenez et al. 2016, "Practical Real-Time Strategies for Accurate Indirect Occlusion": in a few planes through the
// line of sight, the horizon is found on both sides, and the cosine-weighted arc between the two is integrated exactly.
// The work is done in axes whose x and y run along the picture's, and whose z is the view depth.
#include "fogbow/frame.glsl"

layout(binding = 0) uniform sampler2D depths;
layout(push_constant) uniform Params { float radius; };
layout(location = 0) out vec2 result; // the open share, and the view depth

const int SLICES = 3, STEPS = 8;
const float SKY = 1e18;
const float LEVEL = 0.03; // the sine below which a rise is taken for rounding, or for the facets of a curved surface

vec3 positionAt(ivec2 pixel) {
    float depth = texelFetch(depths, clamp(pixel, ivec2(0), ivec2(frame.size) - 1), 0).r;
    // The projection's third and fourth rows, solved for the view depth.
    mat4 p = frame.projection;
    float z = depth > 0.0 ? (depth * p[3][3] - p[3][2]) / (depth * p[2][3] - p[2][2]) : SKY;
    return vec3((vec2(pixel) + 0.5 - 0.5 * frame.size) * pixelSpanAt(z * frame.forward), z);
}

bool inPicture(ivec2 pixel) {
    return all(lessThan(uvec2(pixel), uvec2(frame.size)));
}

// The step to the next pixel, taken on the side where the surface goes on more evenly.
vec3 tangentAt(ivec2 pixel, vec3 position, ivec2 axis) {
    vec3 ahead = positionAt(pixel + axis) - position, behind = position - positionAt(pixel - axis);
    float bendAhead = abs(positionAt(pixel + 2 * axis).z - position.z - 2.0 * ahead.z) + 0.01 * abs(ahead.z);
    float bendBehind = abs(position.z - positionAt(pixel - 2 * axis).z - 2.0 * behind.z) + 0.01 * abs(behind.z);
    return unit(inPicture(pixel + axis) && bendAhead < bendBehind || !inPicture(pixel - axis) ? ahead : behind);
}

// The paper's equation 7: the integral from the line of sight to the horizon at angle h, for a normal at angle n.
float arc(float h, float n) {
    return 0.25 * (cos(n) - cos(2.0 * h - n) + 2.0 * h * sin(n));
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 position = positionAt(pixel);
    result = vec2(1.0, position.z);
    if (position.z == SKY) return;
    vec3 v = mix(-unit(position), vec3(0.0, 0.0, -1.0), frame.orthographic);
    vec3 normal = unit(cross(tangentAt(pixel, position, ivec2(0, 1)), tangentAt(pixel, position, ivec2(1, 0))));
    float span = pixelSpanAt(position.z * frame.forward), range = radius > 0.0 ? radius : 0.2 * frame.size.y * span;
    float reach = min(range / span, frame.size.y); // in pixels
    vec3 across = unit(vec3(1.0, 0.0, 0.0) - v.x * v), down = cross(across, v);

    // The 16 pixels of a 4x4 tile share out the angles and the distances between them.
    int tile = (pixel.x & 3) + 4 * (pixel.y & 3);
    float open = 0.0, whole = 0.0;
    for (int slice = 0; slice < SLICES; slice++) {
        float angle = PI * (float(slice) + (float(tile * 7 & 15) + 0.5) / 16.0) / float(SLICES);
        vec3 along = cos(angle) * across + sin(angle) * down;
        vec2 direction = normalize(along.xy - v.xy / v.z * along.z), projected = vec2(dot(normal, along), max(dot(normal, v), 1e-6));
        float n = atan(projected.x, projected.y), weight = length(projected);
        for (int side = -1; side <= 1; side += 2) {
            float lowest = -float(side) * sin(n), horizon = lowest; // as cosines
            float start = fract(0.618034 * float((tile * SLICES + slice) * 2 + (side + 1) / 2));
            for (int i = 0; i < STEPS; i++) {
                float share = (float(i) + start) / float(STEPS);
                ivec2 there = pixel + side * ivec2(round((1.0 + share * share * reach) * direction));
                vec3 to = positionAt(there) - position, toward = unit(to);
                float near = inPicture(there) && dot(toward, normal) > LEVEL ? saturate(2.5 - 2.5 * dot(to, toward) / range) : 0.0;
                horizon = max(horizon, mix(lowest, dot(toward, v), near));
            }
            open += weight * arc(float(side) * acos(clamp(horizon, -1.0, 1.0)), n);
            whole += weight * arc(n + float(side) * 0.5 * PI, n);
        }
    }
    result.x = saturate((open + 1e-6) / (whole + 1e-6)); // a ratio, so that an open surface has no noise
}
