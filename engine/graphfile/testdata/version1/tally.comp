layout(local_size_x = 1) in;
layout(binding = 0) buffer Tally { uint counts[4]; } tally;
layout(push_constant) uniform Params { uint at; };
void main() { atomicAdd(tally.counts[at], 1); }
