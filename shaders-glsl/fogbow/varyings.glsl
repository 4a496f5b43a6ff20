// What the vertex shader hands to the fragment shader. VARYING is `out` or `in`.
layout(location = 0) VARYING vec3 vPosition;
layout(location = 1) VARYING vec3 vNormal;
layout(location = 2) VARYING vec4 vTangent;
layout(location = 3) VARYING vec2 vUV;
layout(location = 4) VARYING vec2 vUV2;
layout(location = 5) VARYING vec4 vColor;
layout(location = 6) VARYING vec4 vShadow;
layout(location = 7) VARYING vec3 vLit;      // Gouraud: all the light that no unrolled shadow can take away
layout(location = 8) VARYING vec3 vLit0;     // and what each of those shadows can
layout(location = 9) VARYING vec3 vLit1;
layout(location = 10) VARYING vec3 vLit2;
layout(location = 11) VARYING vec3 vLit3;
layout(location = 12) flat VARYING uvec2 vID;
layout(location = 13) VARYING vec3 vPrevious; // x, y and w of the last frame's clip position
