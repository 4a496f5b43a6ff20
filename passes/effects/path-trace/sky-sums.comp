#version 450
layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, r32f) readonly uniform image2D finer;
layout(binding = 1, r32f) writeonly uniform image2D result;

void main() {
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(at, imageSize(result)))) return;
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; i++) sum += imageLoad(finer, 2 * at + ivec2(i & 1, i >> 1));
    imageStore(result, at, sum);
}
