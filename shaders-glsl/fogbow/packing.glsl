// Normals and tangents in two snorm numbers of 16 bits, which are off by less than a hundredth of a degree. The Go side is
// resident/packing.go. See Cigolle et al. 2014, "A Survey of Efficient Representations for Independent Unit Vectors".
#ifndef FOGBOW_PACKING
#define FOGBOW_PACKING

vec2 fogbowFold(vec2 p) {
    return mix(vec2(1.0), vec2(-1.0), lessThan(p, vec2(0.0))) * (1.0 - abs(p.yx));
}

// All four corners of the square are -Z, so (-1, -1) is free to stand for the zero vector.
vec2 fogbowPackNormal(vec3 v) {
    float sum = abs(v.x) + abs(v.y) + abs(v.z);
    if (!(sum > 0.0)) return vec2(-1.0);
    vec2 p = v.z < 0.0 ? fogbowFold(v.xy / sum) : v.xy / sum;
    return max(p.x, p.y) < -0.99996 ? vec2(1.0) : p;
}

// The result is not of unit length.
vec3 fogbowUnpackNormal(vec2 p) {
    float z = 1.0 - abs(p.x) - abs(p.y);
    return max(p.x, p.y) < -0.99998 ? vec3(0.0) : vec3(z < 0.0 ? fogbowFold(p) : p, z);
}

// The second number gives up a bit, so that its sign can be the handedness.
vec2 fogbowPackTangent(vec4 v) {
    vec2 p = fogbowPackNormal(v.xyz);
    return vec2(p.x, (v.w < 0.0 ? -1.0 : 1.0) * (16384.0 + 16383.0 * p.y) / 32767.0);
}

vec4 fogbowUnpackTangent(vec2 p) {
    return vec4(fogbowUnpackNormal(vec2(p.x, (round(32767.0 * abs(p.y)) - 16384.0) / 16383.0)), sign(p.y));
}

#endif
