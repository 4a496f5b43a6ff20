// Light in flat bands, with a sharp highlight and a bright rim on the lit side.
layout(set = 1, binding = 0) uniform Toon { float bands, rim; };

// A step that is soft enough not to show stairs.
float edge(float x) { return smoothstep(-0.015, 0.015, x); }

vec3 brdf(Surface s, vec3 l, vec3 v) {
    float facing = dot(s.normal, l), scaled = facing * bands - 0.15, nearest = round(scaled);
    float band = saturate((nearest + edge(scaled - nearest)) / bands);
    float gloss = edge(s.shininess * (dot(s.normal, unit(l + v)) - 1.0) + 0.7);
    return band * (s.diffuse + gloss * s.specular + rim * edge(0.3 - dot(s.normal, v)));
}
