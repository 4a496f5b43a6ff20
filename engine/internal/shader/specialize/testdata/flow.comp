#version 450
// Every kind of control flow and of passing values around, steered by constants.
layout(local_size_x = 8, local_size_y_id = 9) in;
layout(constant_id = 0) const int A = 1;
layout(constant_id = 1) const uint B = 2;
layout(constant_id = 2) const bool P = true;
layout(constant_id = 3) const bool Q = false;
layout(constant_id = 4) const float F = 0.5;
const ivec3 V = ivec3(A, A + 1, 7).zyx * 3;
const int N = (A & 3) + 1;

struct Pair { int first; ivec2 second; };
layout(set = 0, binding = 0, std430) buffer Out { int results[]; };
layout(set = 0, binding = 1, std140) uniform Known {
    ivec4 words;
    Pair pairs[2];
    layout(row_major) mat2x3 rows;
    mat3x2 columns;
} known;

int total;
struct Nest { Pair pairs[2]; int spare; };
struct Shared { int a, b; };
shared Shared both;
shared int scratch[N];

bool odd(const int x) { return (x & 1) == 1; }
bool bump() { return ++total % 2 == 0; }
void split(int x, out int low, inout int high) { low = x & 15; if (P) high += x >> 4; }
void forward(int x, inout int high) { int low; split(x, low, high); if (Q) high ^= low; }

int pick(const int kind, const int i, int x) {
    if (kind == 0) return x;
    switch (kind) {
    case 1: x += known.pairs[i].first;
    case 2: x *= 3; break;
    case 3: if (x > 4) break; x -= known.pairs[i].second.y; break;
    case 4: return -x;
    default: x ^= 5;
    }
    return x + 1;
}

int loops(int x) {
    for (int i = 0; i < 5; i++) {
        if (P && i == x) continue;
        if (Q) break;
        if (A == 2) return i;
        x += i;
    }
    do { x++; if (B == 3u) continue; x *= 2; } while (Q && x < 40);
    while (A > 3) { if (++x > 20) break; }
    for (;;) { if (B < 2u) return x; x += 3; if (x > 9) break; }
    int later = 1;
    for (int i = 0; i < 3; i++) { x += later; later = 2; }
    return x;
}

void main() {
    int x = int(gl_GlobalInvocationID.x), sum = 0, kind = A;
    total = x;
    if (Q) kind = 4;
    if (x == 3) kind = P ? kind : 2;
    sum += pick(A, 0, x) + pick(int(B), 1, x) * 7 + pick(kind, 1, x) * 11 + loops(x) * 13;
    if (P && bump()) sum += 100;
    if (bump() && odd(A)) sum += 200;
    if (bump() || odd(int(B))) sum += 400;
    forward(x * 9, sum);
    int local[N];
    for (int i = 0; i < N; i++) local[i] = i * x;
    if (gl_LocalInvocationIndex == 0u) { scratch[N - 1] = 5; Shared s; s.a = 1; s.b = A; both = s; }
    barrier();
    Nest nest = Nest(known.pairs, x);
    nest.pairs[x & 1].first += x;
    Nest copy = nest;
    Pair pair = copy.pairs[1];
    if (Q) sum += copy.spare + both.b;
    ivec4 words = known.words;
    sum += local[N - 1] + scratch[N - 1] + V.x + V[1] * V.z + pair.first + pair.second.x * words.y + words.w;
    sum += int(known.rows[1].z + 2.0 * known.rows[0][1] + 4.0 * known.columns[2].x + (known.rows * known.columns)[1].z);
    sum += F > 0.25 ? (A << 2) / 3 : int(B % 3u) - (-A >> 1) + int(gl_WorkGroupSize.y);
    results[x] = sum * 31 + total;
}
