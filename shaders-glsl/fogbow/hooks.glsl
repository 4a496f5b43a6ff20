// The functions that a user's files may put into the built-in shaders. The engine defines a macro for each that there
// is, and appends its file to the shader, so that it can use all that the shader includes.
#ifndef FOGBOW_HOOKS
#define FOGBOW_HOOKS

#include "fogbow/model.glsl"

#ifdef FOGBOW_HOOK_OCCLUSION
float hookOcclusion(vec3 position, vec3 normal);
#endif

#ifdef FOGBOW_HOOK_VISIBILITY
float hookVisibility(int light, vec3 position, vec3 normal, vec3 l, float shadow);
// A macro, so that a shader without the hook has no trace of it.
#define HOOKED_VISIBILITY(i, position, normal, l, reach, lit) (RECEIVES_SHADOW && (reach) > 0.0 ? hookVisibility(i, position, normal, l, lit) : (lit))
#else
#define HOOKED_VISIBILITY(i, position, normal, l, reach, lit) (lit)
#endif

#ifdef FOGBOW_VISIBLE
// A word for each instance of fogbow/scene.glsl, from a compute pass.
layout(set = 3, binding = 44, std430) readonly buffer fogbowVisible { uint instancesShown[]; };
#endif

#ifdef FOGBOW_HOOK_BRDF
vec3 brdf(Surface s, vec3 l, vec3 v);
#endif

#endif
