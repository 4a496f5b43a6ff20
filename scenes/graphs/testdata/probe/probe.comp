#version 450
// Asks the includes about the scene of scene.yaml. Each answer fills one pixel of the top row, and the pixel
// below it holds what was worked out on paper.
#include "fogbow/fog.glsl"
#include "fogbow/lighting.glsl"
#include "fogbow/tonemap.glsl"

layout(local_size_x = 1) in;
layout(binding = 0) uniform sampler2D depths;
layout(binding = 1) uniform sampler2D drawn;
layout(binding = 2, rgba32f) uniform writeonly image2D result;

int column = 0;

void expect(vec3 got, vec3 want) {
    imageStore(result, ivec2(column, 0), vec4(got, 1.0));
    imageStore(result, ivec2(column++, 1), vec4(want, 1.0));
}

vec3 ndc(mat4 m, vec3 position) {
    vec4 clip = m * vec4(position, 1.0);
    return clip.xyz / clip.w;
}

void camera(vec3 wall) {
    expect(frame.eye, vec3(0, 0, 4));
    expect(frame.right + 2.0 * frame.up + 4.0 * frame.forward, vec3(1, 2, -4));
    expect(vec3(frame.near, frame.far, frame.orthographic), vec3(1, 10, 0));
    expect(frame.background.rga, vec3(0.25, 0.125, 0.5));
    expect(vec3(frame.spread, frame.exposure), vec3(128.0 / 72.0, 1, 1));
    expect(vec3(frame.size + frame.jitter, frame.index), vec3(128, 72, 0));
    expect(vec3(frame.time, frame.timeStep, frame.ambient.r), vec3(0, 0, 0.125));
    // 2 units up at a depth of 4 is a quarter from the top. Reversed depth is (1/4 - 1/far) / (1/near - 1/far).
    expect(project(wall + vec3(0, 2, 0)), vec3(0.5, 0.25, 1.0 / 6.0));
    expect(ndc(frame.viewProjection, wall), vec3(0, 0, 1.0 / 6.0));
    expect(ndc(frame.projection * frame.view, wall), vec3(0, 0, 1.0 / 6.0));
    expect(vec3(ndc(frame.previousViewProjection, wall + vec3(0, 2, 0)).xy, 0), vec3(0, -0.5, 0));
    expect(ndc(frame.inverseViewProjection, vec3(0, 0, 1.0 / 6.0)), wall);
    expect(positionFromDepth(vec2(0.5, 0.75), textureLod(depths, vec2(0.5, 0.75), 0.0).r), wall - vec3(0, 2, 0));
    expect(viewRay(vec2(0.5, 0.0)), vec3(0, 1, -1));
    expect(towardEye(vec3(3, 0, -4)) * viewDepth(wall), vec3(-2.4, 0, 3.2));
}

void light(vec3 wall) {
    expect(applyFog(vec3(1.0), wall), vec3(0.5, 0.5, 1.0));
    expect(fogFactor(0.5 * wall) * frame.fogColor, vec3(0, 0, 0.75));
    expect(environment(vec3(1, 2, 3)), vec3(1.0));
    vec3 l, n = vec3(0, 0, 1);
    float reach = lightReach(lightAt(0), wall, l); // from (3, 0, 4): 5 away
    expect(reach * lightAt(0).diffuse.rgb * float(lightCount()), vec3(1.0));
    expect(l, vec3(0.6, 0, 0.8));
    expect(vec3(lightVisibility(0, wall, n), lightVisibility(0, wall + vec3(-3, 0, 0), n), 0), vec3(1, 0, 0));
    Surface s = Surface(wall, n, n, vec3(1, 0, 0), vec3(0, 1, 0), vec3(0, 0, 1), vec3(0.0), 2.0, 0.0, 0.5, 1.0, 1.0);
    expect(shadeAs(PHONG, s), vec3(0.125, 0.8, 0.64));
    expect(shadeAs(BLINN, s), vec3(0.125, 0.8, 0.9)); // cos^2 of half the angle
}

void arithmetic() {
    expect(vec3(luminance(vec3(0, 1, 0)), power(0.0, 0.0), saturate(PI)), vec3(0.7152, 1, 1));
    expect(toneMapNeutral(vec3(0.5)), vec3(0.46));
    expect(toneMapACES(vec3(1.0)), vec3(2.54 / 3.16));
    expect(encodeSRGB(vec3(0.001, 0.21404, 1.0)), vec3(0.01292, 0.5, 1.0));
    expect(unit(vec3(0.0)) + unit(vec3(3, 4, 0)), vec3(0.6, 0.8, 0));
    expect(vec3(spiralPoint(0, 2, PI / 2.0), gradientNoise(vec2(1, 0))), vec3(0, 0.5, 0.5557));
    mat3 around = frameAround(vec3(0.6, 0, -0.8));
    expect(cross(around[0], around[1]), vec3(0.6, 0, -0.8));
}

void main() {
    vec3 wall = vec3(0, 0, -4);
    camera(wall);
    light(wall);
    arithmetic();
    expect(textureLod(drawn, vec2(0.5), 0.0).rgb, vec3(0.75, 1, 0.25));
}
