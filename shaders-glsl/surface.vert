#version 450
// The vertex shader of all the scene's surfaces.
// flatten: it is trimmed and compiled once for each material.
// variant tables: -DFOGBOW_TABLES
#include "fogbow/vertex.glsl"

void main() {
#ifdef FOGBOW_TABLES
    vMaterial = instanceMaterials[gl_InstanceIndex];
    material = tabledMaterials[instanceMaterials[gl_InstanceIndex]].values;
#endif
    writeVertex(meshVertex());
}
