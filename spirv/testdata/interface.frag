#version 450
layout(constant_id = 7) const int STEPS = 5;
layout(constant_id = 2) const bool FAST = true;
layout(constant_id = 3) const float GAIN = 1.5;

layout(location = 3) flat in uvec2 cell;
layout(location = 0) in vec2 uv;
layout(location = 4) in Extra { mat2 turn; vec3 tint; } extra;
layout(location = 1) out uint id;
layout(location = 0) out vec4 color;

struct Light { vec3 position; float range; };
layout(set = 1, binding = 0) uniform Frame { mat4 view; Light sun; Light lamps[3]; } frame;
layout(set = 1, binding = 1) readonly buffer Points { uint count; vec4 points[]; };
layout(set = 0, binding = 4) uniform sampler2DArrayShadow shadows;
layout(set = 0, binding = 0) uniform samplerCubeArray skies[2];
layout(set = 0, binding = 1) uniform usampler2DMS ids;
layout(set = 0, binding = 2, rgba16f) uniform writeonly image3D volume;
layout(set = 0, binding = 3) uniform itexture1D idle;
layout(set = 2, binding = 0) uniform sampler plain;
layout(set = 2, binding = 1, r32ui) uniform readonly uimageBuffer texels;

layout(push_constant) uniform Params {
    float strength;
    ivec2 shift;
    layout(row_major) mat2x3 warp;
    float weights[2][3];
} params;

float shade() { return texture(shadows, vec4(uv, 0, 0)); }

void main() {
    color = frame.view * points[count] * shade() * params.strength * GAIN + texture(skies[1], vec4(extra.tint, STEPS));
    id = FAST ? texelFetch(ids, ivec2(cell), 0).x : 0u;
    imageStore(volume, ivec3(gl_FragCoord.xyz), color);
}
