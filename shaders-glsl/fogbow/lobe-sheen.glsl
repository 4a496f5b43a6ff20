// KHR_materials_sheen, after Conty Estevez and Kulla 2017, "Production Friendly Microfacet Sheen BRDF".
#ifndef FOGBOW_LOBE_SHEEN
#define FOGBOW_LOBE_SHEEN

#include "fogbow/lobe.glsl"

// The fit of the shadowing term does not hold below this.
float fibreRoughness(Layers layers) {
    return max(layers.sheenRoughness, 0.07);
}

// The paper's "Charlie" distribution.
float fibreDistribution(float nDotH, float alpha) {
    return (2.0 + 1.0 / alpha) * power(1.0 - nDotH * nDotH, 0.5 / alpha) / (2.0 * PI);
}

// The paper's fit of Smith's lambda.
float fibreLambda(float cosine, float alpha) {
    float t = (1.0 - alpha) * (1.0 - alpha), e = mix(-4.32054, -4.85967, t);
    vec4 k = mix(vec4(21.5473, 3.82987, 0.19823, -1.97760), vec4(25.3245, 3.32435, 0.16801, -1.27393), t);
    vec2 x = vec2(max(min(cosine, 1.0 - cosine), 1e-9), 0.5), curve = k.x / (1.0 + k.y * pow(x, k.zz)) + k.w * x + e;
    return exp(cosine < 0.5 ? curve.x : 2.0 * curve.y - curve.x);
}

// The share of light that white fibres reflect. Its square root is a least-squares bicubic, in the roughness and the
// root of the cosine, to the lobe's integral. It is within 0.03 but for smooth fibres at grazing angles.
float fibreAlbedo(float cosine, float r) {
    const mat4 fit = mat4(1.2996, -1.3032, 1.7310, -0.6620, 0.0737, -4.5882, 8.0084, -4.1632,
                          -7.8023, 34.9010, -50.1667, 23.1789, 6.6180, -30.1412, 43.4172, -20.0055);
    float c = saturate(cosine), x = sqrt(c), root = saturate(dot(vec4(1.0, r, r * r, r * r * r), fit * vec4(1.0, x, c, c * x)));
    return root * root;
}

void prepareSheenLobe(inout Surface s, Layers layers, vec3 v, inout LobeBase base) {
    vec3 reflected = layers.sheenColor * fibreAlbedo(abs(dot(s.normal, v)), fibreRoughness(layers));
    s.ambient = reflected + (1.0 - largestChannel(reflected)) * s.ambient;
}

void directSheenLobe(Surface s, Layers layers, vec3 v, LobeBase base, vec3 l, inout LobeLight light) {
    float r = fibreRoughness(layers), alpha = r * r, nDotL = dot(s.normal, l), nDotV = clamp(abs(dot(s.normal, v)), 1e-3, 1.0);
    float shadowing = 1.0 + fibreLambda(nDotV, alpha) + fibreLambda(saturate(nDotL), alpha);
    float lobe = PI * fibreDistribution(saturate(dot(s.normal, unit(l + v))), alpha) / (4.0 * nDotV * shadowing);
    float taken = largestChannel(layers.sheenColor) * max(fibreAlbedo(nDotV, r), fibreAlbedo(abs(nDotL), r));
    coverWithLayer(light, layers.sheenColor * lobe * saturate(20.0 * nDotL), 1.0 - taken); // with no step at the terminator
}

// The lobe is a ring, which no prefiltered map resembles. So it weighs blurred light from directions all over the
// sphere. They are fixed in the world, as directions that follow the normal would leave a seam.
void indirectSheenLobe(Surface s, Layers layers, vec3 v, LobeBase base, inout LobeLight light) {
    const int taps = 24;
    float r = fibreRoughness(layers), albedo = fibreAlbedo(abs(dot(s.normal, v)), r);
    vec4 sum = vec4(diffuseSurroundings(s, s.normal), 1.0) * 1e-4;
    if (litByEnvironment()) {
        for (int i = 0; i < taps; i++) {
            float y = 1.0 - (2.0 * float(i) + 1.0) / float(taps), angle = 2.39996323 * float(i);
            vec3 l = vec3(sqrt(1.0 - y * y) * vec2(cos(angle), sin(angle)), y).xzy;
            float weight = smoothstep(0.0, 0.4, dot(s.normal, l)) * fibreDistribution(saturate(dot(s.normal, unit(l + v))), max(r * r, 0.25));
            vec3 radiance = textureLod(fogbowRadiance, environmentDirection(l), 0.5 * float(RADIANCE_LEVELS - 1)).rgb;
            float open = MAP_HAS(OCCLUSION_MAP, MAP_PRESENT) ? specularOcclusion(dot(s.normal, l), 0.0, s.occlusion) : s.occlusion;
            sum += weight * vec4(open * frame.environmentIntensity * radiance, 1.0);
        }
    }
    coverWithLayer(light, layers.sheenColor * albedo * sum.rgb / sum.a, 1.0 - largestChannel(layers.sheenColor) * albedo);
}

#endif
