// What the vertex shader hands to the fragment shader. VARYING is `out` or `in`.
// A software device pays for each location of each triangle, so the common ones share theirs.
// New ones may go past the 16 locations that every device has: those that a variant reads are then packed.
layout(location = 0) VARYING vec4 vPositionAndU;
layout(location = 1) VARYING vec4 vNormalAndV;
#define vPosition vPositionAndU.xyz
#define vNormal vNormalAndV.xyz
#define vUV vec2(vPositionAndU.w, vNormalAndV.w)
layout(location = 2) VARYING vec4 vTangent;
layout(location = 4) VARYING vec2 vUV2;
layout(location = 5) VARYING vec4 vColor;
layout(location = 6) VARYING vec4 vShadow;
layout(location = 7) VARYING vec3 vLit;      // Gouraud: all the light that no unrolled shadow can take away
layout(location = 8) VARYING vec3 vLit0;     // and what each of those shadows can
layout(location = 9) VARYING vec3 vLit1;
layout(location = 10) VARYING vec3 vLit2;
layout(location = 11) centroid VARYING vec3 vLit3;
// PBR has no use for those, and takes its normal from within the triangle: with several samples a pixel, one
// that is extrapolated past a sliver points anywhere, and mirrors a lamp as a sparkle on the outline.
#define vInnerNormal vLit3
#define vScale vLit2.x // see Layers.scale
layout(location = 12) flat VARYING uvec2 vID;
layout(location = 13) VARYING vec3 vPrevious; // x, y and w of the last frame's clip position
// The places of the first three lights, each with one coordinate of the first light's axis.
layout(location = 3) flat VARYING vec4 vLight0;
layout(location = 14) flat VARYING vec4 vLight1;
layout(location = 15) flat VARYING vec4 vLight2;
layout(location = 24) noperspective VARYING vec4 fogbowStroke; // see marks-place.glsl
#ifdef FOGBOW_TABLES
layout(location = 31) flat VARYING uint vMaterial;
#endif
