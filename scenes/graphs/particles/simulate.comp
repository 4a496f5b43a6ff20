#version 450
// A spark's path is a formula of the time, so a frame needs none before it. The live ones are packed by a prefix
// sum and not by an atomic counter, which would draw them in another order, and round differently, in every run.
#include "fogbow/frame.glsl"
#include "spark.glsl"

const uint THREADS = 128;
layout(local_size_x = THREADS) in;
layout(binding = 0) writeonly buffer Sparks { Spark sparks[]; };
layout(binding = 1) writeonly buffer Arguments { uint vertices, instances, firstVertex, firstInstance; };
layout(push_constant) uniform Params {
    vec3 source;
    float speed;
    uint count;
};

const float GRAVITY = 9.81, PERIOD = 2.6; // each spark starts again after so many seconds

shared uint alive[THREADS];

// Jarzynski and Olano 2020, "Hash Functions for GPU Rendering": the PCG hash.
float random(inout uint state) {
    state = state * 747796405u + 2891336453u;
    uint word = ((state >> ((state >> 28) + 4u)) ^ state) * 277803737u;
    return float((word >> 22) ^ word) / 4294967296.0;
}

Spark sparkAt(uint seed) {
    float age = mod(frame.time + PERIOD * random(seed), PERIOD), life = PERIOD * mix(0.35, 1.0, random(seed));
    float turn = 2.0 * PI * random(seed), lean = 0.3 * sqrt(random(seed)), heat = 1.0 - age / life;
    vec3 p = source, v = speed * mix(0.7, 1.0, random(seed)) * unit(vec3(lean * cos(turn), 1.0, lean * sin(turn)));
    for (int bounce = 0; bounce < 4; bounce++) {
        float landing = (v.y + sqrt(v.y * v.y + 2.0 * GRAVITY * max(p.y, 0.0))) / GRAVITY, t = min(age, landing);
        p += t * v - vec3(0.0, 0.5 * GRAVITY * t * t, 0.0);
        v.y -= GRAVITY * t;
        if (age >= landing) v *= vec3(0.9, -0.3, 0.9);
        age -= t;
    }
    return Spark(p - frame.eye, heat, v);
}

void main() {
    uint me = gl_LocalInvocationIndex, most = min(count, uint(sparks.length())), own = 0, at = 0;
    for (uint i = me; i < most; i += THREADS) own += uint(sparkAt(i).heat > 0.0);
    alive[me] = own;
    barrier();
    for (uint i = 0; i < me; i++) at += alive[i];
    for (uint i = me; i < most; i += THREADS) {
        Spark spark = sparkAt(i);
        if (spark.heat > 0.0) sparks[at++] = spark;
    }
    if (me == THREADS - 1) {
        vertices = 4;
        instances = at;
        firstVertex = firstInstance = 0;
    }
}
