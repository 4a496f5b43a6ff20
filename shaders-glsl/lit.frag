#version 450
// The fragment shader of all built-in materials.
// flatten: it is trimmed and compiled once for each material.
// variant tables: -DFOGBOW_TABLES
#ifdef FOGBOW_TABLES
#extension GL_EXT_nonuniform_qualifier : require
#endif
// variant lobes: -DLOBES
#ifndef LOBES
#define FOGBOW_WITHOUT_LOBES
#endif
#include "fogbow/material.glsl"

void main() {
#ifdef FOGBOW_TABLES
    material = tabledMaterials[vMaterial].values;
#endif
    Surface s = readSurface();
    writeSurface(s, shade(s));
}
