#version 450
// Adds pairs, then pairs of pairs, which also rounds far less than a running total does.

const uint THREADS = 128; // the most that every device allows
layout(local_size_x = THREADS) in;
layout(binding = 0) buffer Values { float values[]; };
layout(push_constant) uniform Params { uint count, stride; };

shared float partial[THREADS];

void main() {
    uint me = gl_LocalInvocationIndex, i = gl_GlobalInvocationID.x;
    partial[me] = i < count ? values[i * stride] : 0.0;
    for (uint apart = THREADS / 2; apart > 0; apart /= 2) {
        barrier();
        if (me < apart) partial[me] += partial[me + apart];
    }
    if (me == 0) values[i * stride] = partial[0];
}
