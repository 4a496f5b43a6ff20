layout(binding = 0) uniform sampler3D volume;
layout(binding = 1) uniform samplerCube cube;
layout(binding = 2) uniform sampler2DArray layers;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
void main() {
    result = vec4(texelFetch(volume, ivec3(1, 0, 2), 0).z, texture(cube, vec3(0, -1, 0)).r, texture(layers, vec3(uv, 1)).r, 1.0);
}
