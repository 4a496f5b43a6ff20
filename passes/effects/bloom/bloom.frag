#version 450
// Moves a share of each pixel's light into the glow. Over a transparent background, the glow covers as much as it is bright.

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) uniform sampler2D glow;
layout(push_constant) uniform Params { float strength; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    vec4 sharp = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    float share = clamp(strength, 0.0, 1.0);
    vec3 added = share * textureLod(glow, uv, 0.0).rgb;
    result = vec4((1.0 - share) * sharp.rgb + added, max(sharp.a, min(max(added.r, max(added.g, added.b)), 1.0)));
}
