// Mathematical constants and guarded arithmetic.
#ifndef FOGBOW_CONSTANTS
#define FOGBOW_CONSTANTS

const float PI = 3.14159265358979;
const float HALF_MAX = 65504.0; // past this, a half-float target holds infinity

// normalize(), but zero stays zero and does not become NaN.
vec3 unit(vec3 v) {
    return v * inversesqrt(dot(v, v) + 1e-37); // not max(): a software device takes three steps for that, to mind NaN
}

// pow() for a base of 0..1, with 0^0 = 1: GLSL leaves that undefined, and an exponent may be 0.
float power(float base, float exponent) {
    return exp2(exponent * log2(max(base, 1e-30)));
}

float saturate(float x) {
    return clamp(x, 0.0, 1.0);
}

// Jimenez 2014, "Next Generation Post Processing in Call of Duty": noise of 0..1 that is even over any 3x3 pixels.
float gradientNoise(vec2 pixel) {
    return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}

// Vogel 1979: point i of n, spread evenly over the unit disc and turned by `turn` radians.
vec2 spiralPoint(int i, int n, float turn) {
    float angle = 2.39996323 * float(i) + turn;
    return sqrt((float(i) + 0.5) / float(n)) * vec2(cos(angle), sin(angle));
}

// Duff et al. 2017, "Building an Orthonormal Basis, Revisited": a frame whose third column is the unit vector n.
mat3 frameAround(vec3 n) {
    float s = n.z >= 0.0 ? 1.0 : -1.0, a = -1.0 / (s + n.z), b = n.x * n.y * a;
    return mat3(vec3(1.0 + s * n.x * n.x * a, s * b, -s * n.x), vec3(b, s + n.y * n.y * a, -n.y), n);
}

#endif
