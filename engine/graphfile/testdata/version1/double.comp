layout(local_size_x = 1) in;
layout(binding = 0, rgba32f) uniform image2D picture;
void main() {
    ivec2 at = ivec2(gl_GlobalInvocationID);
    imageStore(picture, at, vec4(2, 2, 2, 1) * imageLoad(picture, at));
}
