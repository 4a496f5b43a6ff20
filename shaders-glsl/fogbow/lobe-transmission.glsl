// KHR_materials_transmission.
#ifndef FOGBOW_LOBE_TRANSMISSION
#define FOGBOW_LOBE_TRANSMISSION

#include "fogbow/backdrop.glsl"
#include "fogbow/lobe.glsl"

// The alpha of the reflection that spreads light as far as this surface does in passing it. A slope m turns a
// reflection by 2 m, and light that leaves a solid by (ior - 1) m, at each of two faces. Thin walls follow the
// extension, which mirrors the reflection's lobe; it is narrowed below an index of 1.5, since 1 bends nothing.
float transmittedAlpha(float alpha, LobeBase base) {
    float bend = abs(base.ior - 1.0);
    return min(alpha * (base.thickness > 0.0 ? sqrt(0.5) * bend : min(2.0 * bend, 1.0)), 1.0);
}

void prepareTransmissionLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    s.ambient *= 1.0 - layers.transmission * (1.0 - s.metallic);
}

void directTransmissionLobe(Surface s, Layers layers, vec3 v, LobeBase base, vec3 l, inout LobeLight light) {
    float glow = highlightGGX(s.normal, v, reflect(l, s.normal), max(transmittedAlpha(s.roughness * s.roughness, base), 2e-3));
    light.body = mix(light.body, glow * s.diffuse * base.unabsorbed, layers.transmission);
}

// What is seen through the surface. The ray is bent on its way in, and goes on as before from where it comes out.
vec4 seenThrough(Surface s, vec3 v, float thickness, float ior, float level) {
    vec3 inside = refract(-v, dot(s.normal, v) < 0.0 ? -s.normal : s.normal, 1.0 / ior);
    return blurredBackdrop(project(s.position + thickness * inside).xy, level);
}

// The tangent of the angle that holds half of the rays that pass the surface.
float transmittedSpread(Surface s, Layers layers, LobeBase base) {
    // Without the widening against sparkle, which changes from quad to quad and would speckle the rim.
    float alpha = s.roughness * s.roughness;
    return 2.0 * transmittedAlpha(sqrt(max(alpha * alpha - 1.00001 * layers.widening, 0.0)), base);
}

void indirectTransmissionLobe(Surface s, Layers layers, vec3 v, LobeBase base, inout LobeLight light) {
    float spread = transmittedSpread(s, layers, base);
    // The nearest glass blurs only as far back as this layer, so the rest of its blur is done here.
    if (INTO_BACKDROP != 0) spread = length(vec2(spread, textureLod(fogbowGlassDepth, project(s.position).xy, 0.0).g));
    float level = backdropLevel(s.position - 0.5 * base.thickness * v, spread);
    vec4 behind = seenThrough(s, v, base.thickness, base.ior, level);
    if (DISPERSION_LOBE) {
        vec4 red = seenThrough(s, v, base.thickness, max(base.ior - base.dispersion, 1e-3), level);
        vec4 blue = seenThrough(s, v, base.thickness, base.ior + base.dispersion, level);
        behind = vec4(red.r, behind.g, blue.b, max(behind.a, max(red.a, blue.a)));
    }
    vec3 tint = s.diffuse * base.unabsorbed;
    light.body = mix(light.body, tint * withoutFogBefore(s.position, behind), layers.transmission);
    light.clear = layers.transmission * saturate(dot(tint, vec3(1.0 / 3.0)));
    backdropCoverage = saturate(behind.a);
}

#endif
