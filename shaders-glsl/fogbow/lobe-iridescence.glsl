// KHR_materials_iridescence, after Belcour and Barla 2017, "A Practical Extension to Microfacet Theory for the
// Modeling of Varying Iridescence".
#ifndef FOGBOW_LOBE_IRIDESCENCE
#define FOGBOW_LOBE_IRIDESCENCE

#include "fogbow/lobe.glsl"

// The colour of interference between two waves whose paths differ by so many nanometres, and their phases by `shift`.
// It is the Fourier transform of the paper's Gaussian fits to the CIE curves: one each for X, Y and Z, and X's second peak.
vec3 interferenceColor(float path, vec3 shift) {
    const vec4 area = vec4(0.8449, 1.0, 0.9992, 0.1544);
    const vec4 centre = vec4(1.6810e-3, 1.7953e-3, 2.2084e-3, 2.2399e-3); // per nanometre
    const vec4 variance = vec4(4.3278e-9, 9.3046e-9, 6.6121e-9, 4.5282e-9);
    const mat3 toRec709 = mat3(3.2404542, -0.9692660, 0.0556434, -1.5371385, 1.8760108, -0.2040259, -0.4985314, 0.0415560, 1.0572252);
    float phase = 2.0 * PI * path;
    vec4 peaks = area * cos(centre * phase + shift.xyzx) * exp(-variance * phase * phase);
    return toRec709 * vec3(peaks.x + peaks.w, peaks.yz);
}

// What a film reflects on a base that, without it, would reflect f0 head-on.
vec3 filmReflectance(float cosine, float ior, float thickness, vec3 f0) {
    ior = mix(1.0, ior, smoothstep(0.0, 0.03, thickness)); // a film of no thickness is none
    float inside = sqrt(max(1.0 - (1.0 - cosine * cosine) / (ior * ior), 0.0));
    vec3 root = sqrt(clamp(f0, 0.0, 0.9999)), baseIOR = (1.0 + root) / (1.0 - root), ratio = (baseIOR - ior) / (baseIOR + ior);
    float top = mix(fresnelOfIOR(ior, 1.0), 1.0, fresnelWeight(cosine)), passed = 1.0 - top;
    vec3 bottom = mix(ratio * ratio, vec3(1.0), fresnelWeight(inside));
    vec3 shift = PI + PI * vec3(lessThan(baseIOR, vec3(ior))), roundTrip = clamp(top * bottom, 1e-5, 0.9999);

    vec3 returned = passed * passed * bottom / (1.0 - roundTrip), sum = top + returned, amplitude = returned - passed;
    for (int order = 1; order <= 2; order++) {
        amplitude *= sqrt(roundTrip);
        sum += 2.0 * amplitude * interferenceColor(float(order) * 2.0 * ior * thickness * inside, float(order) * shift);
    }
    return clamp(sum, 0.0, 1.0);
}

// The f0 for which Schlick's curve meets the film's reflectance at the viewer's angle.
vec3 filmF0(Layers layers, float cosine, vec3 f0) {
    float weight = min(fresnelWeight(cosine), 0.9999);
    return clamp((filmReflectance(cosine, layers.filmIOR, layers.filmThickness, f0) - weight) / (1.0 - weight), 0.0, 1.0);
}

void prepareIridescenceLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    float cosine = saturate(abs(dot(s.normal, v))), share = layers.filmThickness > 0.0 ? layers.iridescence : 0.0;
    base.f0 = mix(base.f0, filmF0(layers, cosine, base.f0), share);
    base.metalF0 = mix(base.metalF0, filmF0(layers, cosine, base.metalF0), share);
    base.f90 = mix(base.f90, 1.0, share);
}

#endif
