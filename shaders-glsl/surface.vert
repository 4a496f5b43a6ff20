#version 450
// The vertex shader of all the scene's surfaces.
// flatten: it is trimmed and compiled once for each material.
// variant tables: -DFOGBOW_TABLES
// variant visible: -DFOGBOW_VISIBLE
#include "fogbow/vertex.glsl"

#ifdef FOGBOW_VISIBLE
#include "fogbow/scene.glsl"
#endif

#ifdef FOGBOW_HOOK_VERTEX
void moveVertex(inout Vertex v, float time);
#endif

void main() {
#ifdef FOGBOW_VISIBLE
    uint instance = sceneInstanceOf(inIDs.xy);
    if (instance < uint(instancesShown.length()) && instancesShown[instance] == 0u) {
        gl_Position = vec4(2.0, 2.0, 2.0, 1.0); // outside the view, so that it is clipped
        if (POINTS) gl_PointSize = 1.0;
        return;
    }
#endif
#ifdef FOGBOW_TABLES
    vMaterial = instanceMaterials[gl_InstanceIndex];
    material = tabledMaterials[instanceMaterials[gl_InstanceIndex]].values;
#endif
#ifdef FOGBOW_HOOK_VERTEX
    Vertex now = meshVertex(), before = now;
    moveVertex(now, frame.time);
    moveVertex(before, frame.time - frame.timeStep);
    writeVertex(now);
    vPrevious = (frame.previousViewProjection * vec4(previousPosition(before), 1.0)).xyw;
#else
    writeVertex(meshVertex());
#endif
}
