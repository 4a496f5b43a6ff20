layout(local_size_x = 3, local_size_y = 3) in;
layout(binding = 0, rgba16f) uniform writeonly image3D volume;
void main() {
    ivec3 at = ivec3(gl_GlobalInvocationID);
    if (all(lessThan(at, imageSize(volume)))) imageStore(volume, at, vec4(at, 1.0));
}
