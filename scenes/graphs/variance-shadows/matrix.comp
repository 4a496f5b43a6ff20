// Within the sun's view: keeps the matrix from world positions to its clip space.
#include "fogbow/frame.glsl"

layout(binding = 0) writeonly buffer Sun { mat4 toSun; };

void main() {
    mat4 m = frame.viewProjection;
    m[3] = m * vec4(-frame.eye, 1.0);
    toSun = m;
}
