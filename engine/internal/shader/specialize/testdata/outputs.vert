#version 450
layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec3 inNormal;
layout(location = 2) in vec2 inUV;
layout(location = 0) out vec3 position;
layout(location = 1) out vec3 normal;
layout(location = 2) out vec2 uv[2];
layout(location = 4) flat out int unwritten;
layout(binding = 3) uniform Skin { mat3 bones[4]; } skin;

void bend(inout vec3 v) { for (int i = 0; i < 4; i++) v = skin.bones[i] * v; }

void main() {
    vec3 n = inNormal;
    bend(n);
    normal = n;
    uv[0] = inUV;
    uv[1].x = inUV.y;
    position = inPosition;
    position.y += 1.0;
    gl_Position = vec4(position, 1.0); // reads an output
}
