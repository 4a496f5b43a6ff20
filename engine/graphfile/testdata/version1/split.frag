layout(location = 2) out vec4 second;
layout(location = 0) out float first;
void main() { first = 0.25; second = vec4(0.0, 0.5, 0.0, 1.0); }
