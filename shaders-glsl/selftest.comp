#version 450
// For `fogbow selftest`: turns each workgroup's values into their running totals (Hillis and Steele 1986).

const uint THREADS = 64;
layout(local_size_x = THREADS) in;
layout(binding = 0) buffer Values { uint values[]; };

shared uint totals[THREADS];

void main() {
    uint me = gl_LocalInvocationIndex, total = values[gl_GlobalInvocationID.x];
    for (uint apart = 1; apart < THREADS; apart *= 2) {
        totals[me] = total;
        barrier();
        if (me >= apart) total += totals[me - apart];
        barrier();
    }
    values[gl_GlobalInvocationID.x] = total;
}
