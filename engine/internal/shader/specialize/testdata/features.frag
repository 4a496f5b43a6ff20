#version 460
// Instructions with unusual operands, which must come through unharmed.
#extension GL_EXT_debug_printf : require
#extension GL_EXT_demote_to_helper_invocation : require
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_KHR_shader_subgroup_arithmetic : require
#extension GL_KHR_shader_subgroup_ballot : require
#extension GL_EXT_shader_explicit_arithmetic_types : require
layout(constant_id = 0) const int A = 1;
layout(constant_id = 2) const bool P = true;
layout(constant_id = 20) const double WIDE = 2.0;
const int64_t LONG = int64_t(A) + 3l;

layout(push_constant) uniform Push { float value; } push;
layout(binding = 0) uniform sampler2D maps[];
layout(binding = 1, r32ui) uniform uimage2D counts;
layout(binding = 2) buffer List { uint count; float items[]; } list;
layout(binding = 3) uniform sampler2DShadow depth;
layout(location = 0) in Block { vec2 uv; flat int index; } block;
layout(location = 0) out vec4 color;

void main() {
    float whole;
    color = textureGradOffset(maps[nonuniformEXT(block.index)], block.uv, dFdx(block.uv), dFdy(block.uv), ivec2(1, 2));
    color += textureGather(depth, block.uv, 0.5) + texelFetch(maps[1], ivec2(A), 2).wzyx;
    color.x += modf(color.y, whole);
    color.y += whole + push.value + float(WIDE) + float(LONG) + float(list.items.length());
    color.z += subgroupAdd(color.x) + float(subgroupBallotBitCount(subgroupBallot(P)));
    color.w += interpolateAtOffset(block.uv, vec2(0.1)).x;
    if (P) imageAtomicAdd(counts, ivec2(0), atomicAdd(list.count, 1u));
    if (A == 2) imageStore(counts, ivec2(1), uvec4(3));
    if (A == 3) demote;
    if (A == 4) debugPrintfEXT("%f", whole);
}
