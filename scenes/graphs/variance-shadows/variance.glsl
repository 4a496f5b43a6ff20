// Donnelly and Lauritzen 2006, "Variance Shadow Maps".
layout(binding = 0) uniform sampler2D moments;
layout(binding = 1) readonly buffer Sun { mat4 toSun; };
layout(push_constant) uniform Params { float bleed; }; // the share of light that is cut off, as it may have leaked

float hookVisibility(int light, vec3 position, vec3 normal, vec3 l, float shadow) {
    if (light != 0) return shadow; // the sun asks for a shadow, so it comes first
    vec3 p = (toSun * vec4(position + frame.eye, 1.0)).xyz;
    vec2 m = textureLod(moments, 0.5 + 0.5 * p.xy, 0.0).xy;
    // Chebyshev's bound on the share of the casters that lie no nearer to the sun. Depth is reversed.
    float variance = max(m.y - m.x * m.x, 1e-6), behind = max(m.x - p.z, 0.0);
    return saturate((variance / (variance + behind * behind) - bleed) / (1.0 - bleed));
}
