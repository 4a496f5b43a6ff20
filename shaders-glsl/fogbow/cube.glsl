// For compute shaders that fill a cube map.
#ifndef FOGBOW_CUBE
#define FOGBOW_CUBE

// The direction of texel (x, y) of face z: the Vulkan specification's face selection, inverted.
vec3 cubeDirection(ivec3 texel, int size) {
    vec2 p = 2.0 * (vec2(texel.xy) + 0.5) / float(size) - 1.0;
    float side = (texel.z & 1) == 0 ? 1.0 : -1.0;
    return normalize(texel.z < 2 ? vec3(side, -p.y, -side * p.x) : texel.z < 4 ? vec3(p.x, side, side * p.y) : vec3(side * p.x, -p.y, side));
}

#endif
