// The posed scene, for any shader: its instances, their triangles, and the surface at any point of those.
// An instance is one surface of one copy of an object. Nothing is uploaded until a shader uses this.
#ifndef FOGBOW_SCENE
#define FOGBOW_SCENE

#include "fogbow/layers.glsl"
#include "fogbow/model.glsl"
#include "fogbow/scene-data.glsl"
#include "fogbow/scene-emitters.glsl"

// The number of instances. Some may have no triangles.
uint sceneInstances() {
    return sceneState.instances;
}

// For how many frames the objects, materials, lights and environment have not changed.
uint sceneAge() {
    return sceneState.age;
}

// For how many frames the camera has not changed either.
uint viewAge() {
    return sceneState.viewAge;
}

// Whether the environment is seen behind the objects, and not frame.background.
bool skyboxShows() {
    return sceneState.skybox != 0u;
}

// The radius of light i of fogbow/lights.glsl: in world units, or for a directional light the tangent of an angle.
float lightRadius(int i) {
    return i < 128 ? sceneState.radii[i >> 2][i & 3] : 0.0;
}

struct SceneInstance {
    mat4x3 transform; // from the posed mesh to positions relative to the eye
    vec3 centre;      // of its bounding sphere
    float radius;
    uint triangles;
    uvec2 id;         // as in the image `id`
    uint first;       // the first instance with that id
    bool front, back; // the faces that are drawn
    bool caster, blended;
};

SceneInstance sceneInstance(uint instance) {
    uint at = instance * sceneState.stride;
    mat4x3 transform = transpose(sceneRows(at + INSTANCE_ROWS));
    transform[3] -= sceneState.eye;
    vec4 bounds = sceneRecord(at + INSTANCE_BOUNDS);
    uvec4 links = sceneRecords[at + INSTANCE_LINKS];
    return SceneInstance(transform, bounds.xyz - sceneState.eye, bounds.w, sceneRecords[at + INSTANCE_MESH].z, links.zw,
                         sceneRecords[at + INSTANCE_FIRST].x, (links.y & SHOWS_FRONT) != 0u, (links.y & SHOWS_BACK) != 0u,
                         (links.y & CASTS_SHADOW) != 0u, (links.y & IS_BLENDED) != 0u);
}

// The first instance with an id, such as vID, inIDs.xy or a texel of the image `id`.
uint sceneInstanceOf(uvec2 id) {
    return sceneWord(sceneWord(4u * sceneState.objects + id.x) + id.y);
}

// The addresses of a triangle's vertices.
uvec3 sceneVertices(uvec4 mesh, uint triangle) {
    return mesh.x + VERTEX_TEXELS * sceneAssets[mesh.y + triangle].xyz;
}

// The position of corner 0, 1 or 2 of a triangle.
vec3 sceneCorner(uint instance, uint triangle, int corner) {
    uint at = instance * sceneState.stride;
    vec3 own = uintBitsToFloat(sceneAssets[sceneVertices(sceneRecords[at + INSTANCE_MESH], triangle)[corner]].xyz);
    return vec4(own, 1.0) * sceneRows(at + INSTANCE_ROWS) - sceneState.eye;
}

mat3x4 sceneAttribute(uvec3 vertices, uint texel) {
    vertices += texel;
    return mat3x4(uintBitsToFloat(sceneAssets[vertices.x]), uintBitsToFloat(sceneAssets[vertices.y]), uintBitsToFloat(sceneAssets[vertices.z]));
}

// The vertex colour and the second UVs at a point.
vec4 scenePaint(uvec3 vertices, vec3 weights, out vec2 uv2) {
    vec4 color = vec4(0.0);
    uv2 = vec2(0.0);
    for (int k = 0; k < 3; k++) {
        uvec4 texel = sceneAssets[vertices[k] + 3u];
        uv2 += weights[k] * uintBitsToFloat(texel.xy);
        color += weights[k] * vec4(unpackHalf2x16(texel.z), unpackHalf2x16(texel.w));
    }
    return color;
}

// The material's alpha at a point. The barycentrics are the weights of corners 1 and 2.
float sceneAlpha(uint instance, uint triangle, vec2 barycentrics) {
    uint at = instance * sceneState.stride;
    uvec4 mesh = sceneRecords[at + INSTANCE_MESH], links = sceneRecords[mesh.w + MATERIAL_LINKS];
    uvec3 vertices = sceneVertices(mesh, triangle);
    vec3 weights = vec3(1.0 - barycentrics.x - barycentrics.y, barycentrics);
    vec4 uvs = vec4((sceneAttribute(vertices, 0u) * weights).w, (sceneAttribute(vertices, 1u) * weights).w, 0.0, 0.0);
    float alpha = scenePaint(vertices, weights, uvs.zw).a * sceneRecord(at + INSTANCE_TINT).a * sceneRecord(mesh.w).a;
    if (hasSceneMap(links, COLOR_MAP)) alpha *= sceneMap(links, COLOR_MAP, uvs).a;
    return alpha;
}

// Whether a point lies in a hole of a cut-out.
bool inSceneHole(uint instance, uint triangle, vec2 barycentrics) {
    uint material = sceneRecords[instance * sceneState.stride + INSTANCE_MESH].w;
    return sceneAlpha(instance, triangle, barycentrics) < sceneRecord(material + 1u).a;
}

// A point of the scene, as it is seen from one side. A material's own shader has no part in it.
struct ScenePoint {
    Surface surface; // its alpha is 1 unless the material is blended
    Layers layers;
    int model;
    bool layered;    // the material has lobes
    bool specularGlossiness;
    bool front;      // the side that is seen
    vec3 faceNormal; // of the triangle, on that side
    vec2 uv, uv2;
    float mirrored, refracted, ior; // the shares of `reflect` with `mirror`, and of `refract` with its index
};

vec3 sceneMappedNormal(Layers layers, vec3 n, vec3 texel, float scale) {
    vec3 m = 2.0 * texel - 1.0;
    return unit(scale * (m.x * layers.tangent + m.y * layers.bitangent) + m.z * n);
}

#include "fogbow/layers-scene.glsl"

void readSceneMaterial(inout ScenePoint p, uint material, vec4 tint, bool blended) {
    uvec4 links = sceneRecords[material + MATERIAL_LINKS];
    vec4 uvs = vec4(p.uv, p.uv2), maps[MAPS];
    for (int slot = 0; slot < MAPS; slot++) maps[slot] = vec4(1.0);
    for (uint left = links.z & ((1u << MAPS) - 1u); left != 0u; left &= left - 1u) maps[findLSB(left)] = sceneMap(links, findLSB(left), uvs);
    tint *= maps[COLOR_MAP];
    vec4 diffuse = tint * sceneRecord(material), specular = sceneRecord(material + 2u), emission = sceneRecord(material + 3u);
    vec4 pbr = sceneRecord(material + 4u), shares = sceneRecord(material + 5u);
    p.model = int(links.x);
    p.surface.diffuse = diffuse.rgb;
    p.surface.alpha = blended ? saturate(diffuse.a) : 1.0;
    p.surface.ambient = p.model == PBR ? diffuse.rgb : tint.rgb * sceneRecord(material + 1u).rgb;
    p.surface.specular = specular.rgb;
    p.surface.shininess = specular.a;
    p.surface.emission = emission.rgb * maps[EMISSION_MAP].rgb;
    p.surface.metallic = pbr.x * maps[METAL_ROUGHNESS_MAP].b;
    p.surface.roughness = pbr.y * maps[METAL_ROUGHNESS_MAP].g;
    p.surface.occlusion = mix(1.0, maps[OCCLUSION_MAP].r, pbr.z);
    if (hasSceneMap(links, NORMAL_MAP)) p.surface.normal = sceneMappedNormal(p.layers, p.surface.normal, maps[NORMAL_MAP].xyz, emission.a);
    p.mirrored = pbr.w + shares.z;
    p.refracted = shares.x;
    p.ior = 1.0 / shares.y;
    p.layered = links.y != 0u;
    p.specularGlossiness = (links.y & SPECULAR_GLOSSINESS_BIT) != 0u;
    if (p.layered) readSceneLobes(p.layers, material + MATERIAL_VALUES, links, uvs);
}

// The point of a triangle with these barycentrics, as a ray along `direction` sees it.
ScenePoint scenePoint(uint instance, uint triangle, vec2 barycentrics, vec3 direction) {
    uint at = instance * sceneState.stride;
    uvec4 mesh = sceneRecords[at + INSTANCE_MESH];
    uvec3 vertices = sceneVertices(mesh, triangle);
    vec3 weights = vec3(1.0 - barycentrics.x - barycentrics.y, barycentrics);
    mat3x4 rows = sceneRows(at + INSTANCE_ROWS), corners = sceneAttribute(vertices, 0u);
    mat3 toWorld = mat3(sceneRows(at + INSTANCE_INVERSE)); // for normals
    vec4 position = corners * weights, normal = sceneAttribute(vertices, 1u) * weights, tangent = sceneAttribute(vertices, 2u) * weights;

    ScenePoint p;
    vec3 face = unit(toWorld * cross(unit(corners[1].xyz - corners[0].xyz), unit(corners[2].xyz - corners[0].xyz)));
    p.front = dot(face, direction) <= 0.0;
    float side = p.front ? 1.0 : -1.0;
    p.faceNormal = side * face;
    bool faceted = normal.xyz == vec3(0.0) || sceneRecord(mesh.w + 5u).w != 0.0;
    vec3 n = faceted ? p.faceNormal : side * unit(toWorld * normal.xyz), t = unit(tangent.xyz * mat3(rows));
    t = unit(t - n * dot(n, t));
    p.surface.position = vec4(position.xyz, 1.0) * rows - sceneState.eye;
    p.surface.normal = p.surface.plainNormal = n;
    p.uv = vec2(position.w, normal.w);
    p.layers = noLayers(n);
    p.layers.tangent = side * t;
    p.layers.bitangent = (tangent.w * determinant(toWorld) < 0.0 ? -1.0 : 1.0) * cross(n, t);
    p.layers.scale = length(mat3(rows) * n);
    vec4 tint = scenePaint(vertices, weights, p.uv2) * sceneRecord(at + INSTANCE_TINT);
    readSceneMaterial(p, mesh.w, tint, (sceneRecords[at + INSTANCE_LINKS].y & IS_BLENDED) != 0u);
    return p;
}

#endif
