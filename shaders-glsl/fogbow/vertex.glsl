// For a vertex shader that draws the scene's surfaces:
//
//     void main() { Vertex v = meshVertex(); /* change it */ writeVertex(v); }
#ifndef FOGBOW_VERTEX
#define FOGBOW_VERTEX

#define FOGBOW_WITHOUT_LOBES // PBR is never lit per vertex
#include "fogbow/gouraud.glsl"
#include "fogbow/marks-place.glsl"
#include "fogbow/mesh.glsl"
#include "fogbow/tonemap.glsl"

#define VARYING out
#include "fogbow/varyings.glsl"

// What the pass looks through: the camera, or a light.
layout(set = 3, binding = 1, std140) uniform fogbowView { mat4 viewMatrix; };

invariant gl_Position; // passes that draw a surface twice must reach the same depth

// Places a vertex of the object's own space, and hands it to the fragment shader.
void writeVertex(Vertex own) {
    Vertex v = placeVertex(own);
    vec3 placed = v.position;
    if (WIDE_LINES) v.position = fogbowWidenLine(own, placed, fogbowStroke);
    vec4 clip = viewMatrix * vec4(v.position, 1.0);
    if (SIZED_POINTS) gl_PointSize = fogbowSizePoint(v.position, clip);
    else if (POINTS) gl_PointSize = 2.0;
    gl_Position = clip;
    vec3 outward = FACES == BACK_FACES ? -v.normal : v.normal;

    if (SHARED_UV_TRANSFORM) v.uv = transformUV(0, v.uv);
    vPositionAndU = vec4(v.position, v.uv.x);
    vNormalAndV = vec4(v.normal, v.uv.y);
    if (MODEL == PBR) vInnerNormal = v.normal;
    if (VOLUME_LOBE) vLit2 = vec3(scaleAlong(own.normal));
    vTangent = v.tangent;
    vUV2 = v.uv2;
    vColor = v.color;
    vID = inIDs.xy;
    vPrevious = (frame.previousViewProjection * vec4(previousPosition(own), 1.0)).xyw;
    if (WIDE_LINES) vPrevious += (frame.previousViewProjection * vec4(v.position - placed, 0.0)).xyw;
    vLight0 = vec4(firstLights[0].place.xyz, firstLights[0].axis.x);
    vLight1 = vec4(firstLights[1].place.xyz, firstLights[0].axis.y);
    vLight2 = vec4(firstLights[2].place.xyz, firstLights[0].axis.z);
    if (OFFERS_SHADOW_COORDINATE) vShadow = firstShadowCoordinate(v.position, outward, uintBitsToFloat(inIDs.w));
    if (PER_VERTEX) {
        vec3 always;
        mat4x3 parts;
        lightVertex(plainSurface(v.position, outward, v.color), always, parts);
        vLit = COARSE && !FOGGED ? finishColor(always) : always;
        vLit0 = parts[0];
        vLit1 = parts[1];
        vLit2 = parts[2];
        vLit3 = parts[3];
    }
}

#endif
