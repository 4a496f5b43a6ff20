#version 450
// Boucheny 2009, "Visualisation scientifique de grands volumes de données : pour une approche perceptive".
// Steps in depth are measured in pixels' spans, so the scene's scale does not matter.
#include "fogbow/frame.glsl"

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) uniform sampler2D depths;
layout(push_constant) uniform Params { float strength, radius; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy), last = textureSize(depths, 0) - 1;
    result = texelFetch(source, pixel, 0);
    float depth = texelFetch(depths, pixel, 0).r, sum = 0.0;
    if (depth <= 0.0) return;
    vec3 here = positionFromDepth(uv, depth);
    for (int i = 0; i < 8; i++) {
        vec2 offset = round(radius * vec2(cos(0.25 * PI * float(i)), sin(0.25 * PI * float(i))));
        float other = texelFetch(depths, clamp(pixel + ivec2(offset), ivec2(0), last), 0).r;
        if (other > depth) sum += min(viewDepth(here - positionFromDepth(uv, other)) / (radius * pixelSpanAt(here)), 30.0);
    }
    result.rgb *= exp(-0.04 * strength * sum);
}
