#version 450
#extension GL_KHR_shader_subgroup_arithmetic : require
layout(local_size_x = 16, local_size_y = 4, local_size_x_id = 0) in;
layout(binding = 0) buffer Sums { uint total; } sums;
shared uint partial[gl_WorkGroupSize.x * 2];

void main() {
    partial[gl_LocalInvocationID.x] = subgroupAdd(gl_LocalInvocationIndex);
    barrier();
    for (int i = 0; i < 4; i++) {
        switch (i) {
        case 1: continue;
        default: atomicAdd(sums.total, partial[i]);
        }
    }
}
