// With FOGBOW_TABLES, one indirect call draws surfaces of many materials. Each draw is one instance, whose
// material's values and textures are looked up in tables.
#ifndef FOGBOW_TABLE_LOOKUP
#define FOGBOW_TABLE_LOOKUP

// The Go side is resident.tabledMaterial.
struct TabledMaterial {
    MaterialValues values;
    uvec4 maps[2];
};

layout(set = 1, binding = 0) uniform sampler2D fogbowTextures[4096];
layout(set = 2, binding = 64, std140) readonly buffer fogbowMaterials { TabledMaterial tabledMaterials[]; };
layout(set = 2, binding = 65, std430) readonly buffer fogbowInstanceMaterials { uint instanceMaterials[]; };

#define TABLED_MAP(map) fogbowTextures[nonuniformEXT(tabledMaterials[vMaterial].maps[(map) / 4][(map) % 4])]

#endif
