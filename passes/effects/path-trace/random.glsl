// Burley 2020, "Practical Hash-based Owen Scrambling": each pair of dimensions is Sobol's first two, shuffled and
// scrambled by the pixel. Any run of samples is an unbiased estimate, so shards can take their own.

uint sampleIndex, dimensionSeed;

// Jarzynski and Olano 2020, "Hash Functions for GPU Rendering": PCG.
uint hashWord(uint v) {
    uint state = v * 747796405u + 2891336453u, word = (state >> ((state >> 28) + 4u) ^ state) * 277803737u;
    return word >> 22 ^ word;
}

// Each bit is flipped by a hash of those below it.
uint permuted(uint x, uint seed) {
    x += seed;
    x ^= x * 0x6c50b47cu;
    x ^= x * 0xb82f1e52u;
    x ^= x * 0xc7afe638u;
    return x ^ x * 0x8d22f6e6u;
}

void startSample(uvec2 pixel, uint seed, uint index) {
    sampleIndex = bitfieldReverse(index);
    dimensionSeed = hashWord(pixel.x + hashWord(pixel.y + hashWord(seed)));
}

vec2 random2() {
    dimensionSeed = hashWord(dimensionSeed);
    uint first = bitfieldReverse(permuted(sampleIndex, dimensionSeed)), second = first;
    second ^= (second & 0xaaaaaaaau) >> 1; // Pascal's triangle modulo 2
    second ^= (second & 0xccccccccu) >> 2;
    second ^= (second & 0xf0f0f0f0u) >> 4;
    second ^= (second & 0xff00ff00u) >> 8;
    second ^= second >> 16;
    uvec2 bits = bitfieldReverse(uvec2(permuted(first, hashWord(dimensionSeed ^ 1u)), permuted(second, hashWord(dimensionSeed ^ 2u))));
    return vec2(bits >> 8) / 16777216.0;
}

// Chooses with a probability, and leaves u uniform for the next choice.
bool choose(inout float u, float probability) {
    bool chosen = u < probability;
    u = min(chosen ? u / probability : (u - probability) / (1.0 - probability), 0.9999999);
    return chosen;
}

vec2 discPoint(vec2 u) {
    return sqrt(u.x) * vec2(cos(2.0 * PI * u.y), sin(2.0 * PI * u.y));
}
