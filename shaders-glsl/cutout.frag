#version 450
// For passes that write only depth: leaves the holes of a cut-out open.
// variant tables: -DFOGBOW_TABLES
#ifdef FOGBOW_TABLES
#extension GL_EXT_nonuniform_qualifier : require
#endif
#define FOGBOW_WITHOUT_LOBES
#include "fogbow/surface.glsl"

void main() {
#ifdef FOGBOW_TABLES
    material = tabledMaterials[vMaterial].values;
#endif
    cutOut();
}
