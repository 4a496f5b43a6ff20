// glTF's material with its lobes. Each layer passes on what its table of albedos says that it does not reflect, and
// microfacets get back what they would lose (Turquin 2019), so a white material keeps all light.
#include "fogbow/layers-apply.glsl"
#include "ggx.glsl"

layout(binding = 0) uniform sampler2D albedos;

// The lobes, in the order in which they are chosen. The last two are only sampled, and never evaluated.
const int DIFFUSE = 0, TRANSLUCENT = 1, SHEEN = 2, SPECULAR = 3, COAT = 4, THIN = 5, REFRACTED = 6, MIRRORED = 7, LOBES = 8;

struct BSDF {
    mat3 axes, coatAxes; // to the world
    vec3 v, coatV;       // in those axes
    vec2 alpha;
    float coatAlpha, thinAlpha, sheenRoughness, ior, dispersion;
    vec3 f90;
    vec3 colors[LOBES];  // for SPECULAR, f0
    float chances[LOBES];
};

vec3 albedosAt(float cosine, float roughness) {
    return textureLod(albedos, (vec2(sqrt(cosine), roughness) * ALBEDO_STEPS + 0.5) / (ALBEDO_STEPS + 1.0), 0.0).xyz;
}

// A shading normal is turned until it faces the viewer.
vec3 normalFacing(vec3 v, vec3 normal) {
    return unit(normal + v * max(2.0 * MIN_COSINE - dot(normal, v), 0.0));
}

mat3 axesFacing(vec3 v, vec3 normal, vec3 along) {
    normal = normalFacing(v, normal);
    vec3 across = cross(normal, along);
    return dot(across, across) > 1e-6 ? mat3(cross(unit(across), normal), unit(across), normal) : frameAround(normal);
}

// The share of light that the clear coat reflects.
float coatShare(ScenePoint p, float cosine) {
    float left = saturate(1.0 - p.mirrored - p.refracted);
    return left * p.layers.clearcoat * dot(albedosAt(cosine, p.layers.clearcoatRoughness).xy, vec2(DIELECTRIC_F0, 1.0));
}

// What is reflected head-on and at a grazing angle. A classic highlight keeps its width and its energy.
LobeBase reflectances(inout ScenePoint p, vec3 v) {
    LobeBase base = LobeBase(vec3(DIELECTRIC_F0), p.surface.diffuse, 1.0, p.surface.roughness, 1.5, 0.0, 0.0, vec3(1.0));
    if (p.model != PBR) {
        float exponent = p.model == PHONG ? 4.0 * p.surface.shininess : p.surface.shininess;
        p.surface.metallic = 0.0;
        p.surface.roughness = sqrt(sqrt(2.0 / (exponent + 2.0)));
        base.f0 = min(p.surface.specular * 8.0 / (exponent + 8.0), 1.0);
        base.f90 = largestChannel(base.f0);
    } else if (p.layered) {
        prepareIorLobe(p.surface, p.layers, v, base);
        preparePbrSpecularLobe(p.surface, p.layers, v, base);
        if (p.specularGlossiness) prepareSpecularGlossinessLobe(p.surface, p.layers, v, base);
        if (p.layers.iridescence > 0.0) prepareIridescenceLobe(p.surface, p.layers, v, base);
        prepareDispersionLobe(p.surface, p.layers, v, base);
    }
    return base;
}

BSDF prepareBSDF(inout ScenePoint p, vec3 v) {
    LobeBase base = reflectances(p, v);
    Surface s = p.surface;
    Layers layers = p.layers;
    BSDF b;
    b.axes = axesFacing(v, s.normal, cos(layers.anisotropyRotation) * layers.tangent + sin(layers.anisotropyRotation) * layers.bitangent);
    b.coatAxes = axesFacing(v, layers.clearcoatNormal, vec3(0.0));
    b.v = v * b.axes;
    b.coatV = v * b.coatAxes;
    float alpha = s.roughness * s.roughness;
    b.alpha = max(vec2(mix(alpha, 1.0, layers.anisotropy * layers.anisotropy), alpha), MIN_ALPHA);
    b.coatAlpha = max(layers.clearcoatRoughness * layers.clearcoatRoughness, MIN_ALPHA);
    b.thinAlpha = max(alpha * min(2.0 * abs(base.ior - 1.0), 1.0), MIN_ALPHA);
    b.sheenRoughness = max(layers.sheenRoughness, MIN_SHEEN_ROUGHNESS);
    b.ior = p.refracted > 0.0 ? p.ior : base.ior;
    b.dispersion = base.dispersion;

    float shares[LOBES], left = saturate(1.0 - p.mirrored - p.refracted);
    b.colors[MIRRORED] = vec3(shares[MIRRORED] = p.mirrored);
    b.colors[COAT] = vec3(left * layers.clearcoat);
    shares[COAT] = coatShare(p, b.coatV.z);
    left -= shares[COAT];

    float fibres = albedosAt(b.v.z, b.sheenRoughness).z;
    b.colors[SHEEN] = left * layers.sheenColor / max(fibres, 1.0);
    shares[SHEEN] = largestChannel(b.colors[SHEEN]) * fibres;
    left -= shares[SHEEN];

    vec2 terms = albedosAt(b.v.z, sqrt(b.alpha.y)).xy;
    if (b.alpha.x > b.alpha.y) terms = ggxAlbedo(b.v, b.alpha, 64); // a table would need four dimensions
    float lost = 1.0 / (terms.x + terms.y) - 1.0;
    vec3 metalGain = s.metallic * left * (1.0 + lost * base.metalF0), gain = (1.0 - s.metallic) * left * (1.0 + lost * base.f0);
    b.colors[SPECULAR] = metalGain * base.metalF0 + gain * base.f0;
    b.f90 = metalGain + gain * base.f90;
    shares[SPECULAR] = largestChannel(b.colors[SPECULAR] * terms.x + b.f90 * terms.y);
    left = max((1.0 - s.metallic) * left - largestChannel(gain * (base.f0 * terms.x + base.f90 * terms.y)), 0.0);

    bool solid = layers.thickness > 0.0;
    float clear = left * layers.transmission, thinAlbedo = dot(albedosAt(b.v.z, sqrt(b.thinAlpha)).xy, vec2(1.0));
    b.colors[THIN] = solid ? vec3(0.0) : clear * s.diffuse / thinAlbedo;
    b.colors[REFRACTED] = p.refracted + (solid ? clear * sqrt(s.diffuse) : vec3(0.0)); // tinted on the way in and out
    b.colors[TRANSLUCENT] = (left - clear) * layers.diffuseTransmission * layers.diffuseTransmissionColor;
    b.colors[DIFFUSE] = p.model == UNLIT ? vec3(0.0) : (left - clear) * (1.0 - layers.diffuseTransmission) * s.diffuse;
    if (p.refracted > 0.0) b.alpha = vec2(MIN_ALPHA);
    shares[THIN] = largestChannel(b.colors[THIN]) * thinAlbedo;
    shares[REFRACTED] = largestChannel(b.colors[REFRACTED]);
    shares[TRANSLUCENT] = largestChannel(b.colors[TRANSLUCENT]);
    shares[DIFFUSE] = largestChannel(b.colors[DIFFUSE]);

    // Roots give the weak lobes more samples, as a highlight is bright whatever its share.
    float total = 1e-20;
    for (int i = 0; i < LOBES; i++) total += shares[i] = sqrt(max(shares[i], 0.0));
    for (int i = 0; i < LOBES; i++) b.chances[i] = shares[i] / total;
    return b;
}

// The BSDF times N.L for light from a direction, and the density with which sampleBSDF takes that.
vec4 evaluateBSDF(BSDF b, vec3 direction) {
    vec3 l = direction * b.axes;
    vec4 sum = abs(l.z) / PI * (l.z > 0.0 ? vec4(b.colors[DIFFUSE], b.chances[DIFFUSE]) : vec4(b.colors[TRANSLUCENT], b.chances[TRANSLUCENT]));
    sum += vec4(mix(b.colors[SPECULAR], b.f90, fresnelWeight(dot(b.v, unit(b.v + l)))), b.chances[SPECULAR]) * ggxReflection(b.v, l, b.alpha).xxxy;
    if (b.chances[SHEEN] > 0.0 && l.z > 0.0) sum += vec4(b.colors[SHEEN] * sheenReflection(b.v, l, b.sheenRoughness), b.chances[SHEEN] / (2.0 * PI));
    if (b.chances[THIN] > 0.0) sum += vec4(b.colors[THIN], b.chances[THIN]) * ggxReflection(b.v, vec3(l.xy, -l.z), vec2(b.thinAlpha)).xxxy;
    if (b.chances[COAT] > 0.0) {
        l = direction * b.coatAxes;
        float fresnel = mix(DIELECTRIC_F0, 1.0, fresnelWeight(dot(b.coatV, unit(b.coatV + l))));
        sum += vec4(b.colors[COAT] * fresnel, b.chances[COAT]) * ggxReflection(b.coatV, l, vec2(b.coatAlpha)).xxxy;
    }
    return sum;
}

// The share of unpolarized light that a smooth boundary reflects. `ratio` is the far side's index over the near one's.
float exactFresnel(float cosine, float ratio) {
    float squared = ratio * ratio - 1.0 + cosine * cosine;
    if (squared <= 0.0) return 1.0;
    float g = sqrt(squared), a = (g - cosine) / (g + cosine), b = (cosine * (g + cosine) - 1.0) / (cosine * (g - cosine) + 1.0);
    return 0.5 * a * a * (1.0 + b * b);
}

// A ray through a rough boundary, or back from it. One that would meet the microfacets again leaves on its own side.
vec3 throughBoundary(vec3 v, vec3 h, float ratio, bool reflected) {
    vec3 l = refract(-v, h, 1.0 / ratio);
    if (reflected || l == vec3(0.0)) return vec3(reflect(-v, h).xy, abs(reflect(-v, h).z));
    return vec3(l.xy, -abs(l.z));
}

// A direction from a lobe that can be evaluated.
vec3 sampleLobe(BSDF b, int lobe, vec2 u) {
    vec3 v = lobe == COAT ? b.coatV : b.v;
    vec3 l = reflect(-v, visibleNormal(v, lobe == COAT ? vec2(b.coatAlpha) : lobe == THIN ? vec2(b.thinAlpha) : b.alpha, u));
    if (lobe < SPECULAR) {
        float z = lobe == SHEEN ? 1.0 - u.x : sqrt(1.0 - u.x);
        l = vec3(discPoint(vec2(1.0 - z * z, u.y)), z);
    }
    if (l.z <= 0.0) return vec3(0.0);
    if (lobe == TRANSLUCENT || lobe == THIN) l.z = -l.z;
    return lobe == COAT ? b.coatAxes * l : b.axes * l;
}
