#version 450
layout(constant_id = 0) const int KIND_0 = 0;
layout(constant_id = 1) const int KIND_1 = 0;
layout(constant_id = 2) const bool MAPPED = false;
layout(constant_id = 3) const bool CUTOUT = false;
layout(constant_id = 4) const bool DEEP = false;

layout(location = 0) in vec3 normal;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec3 position;
layout(location = 3) in mat2 turn;
layout(location = 5) in float side;
layout(location = 0) out vec4 color;

struct Light { vec4 direction; vec4 tint; };
layout(set = 0, binding = 0) uniform Lights { Light lights[2]; float cutoff; } block;
layout(set = 0, binding = 1) uniform sampler2DShadow shadows;
layout(set = 1, binding = 0) uniform sampler2D albedo;

struct Point { vec3 normal; vec3 position; };

vec3 unit(vec3 v) { return v / length(v); }
vec4 lookUp(sampler2D map, vec2 at, bool wanted) { return wanted ? texture(map, at) : vec4(1.0); }

vec3 shine(const int kind, const int i, Point at) {
    if (kind == 0) return vec3(0.0);
    float amount = dot(unit(at.normal), block.lights[i].direction.xyz);
    bool shadowed = kind == 2;
    if (shadowed && amount > 0.0) amount *= texture(shadows, unit(at.position));
    return amount * block.lights[i].tint.rgb;
}

void main() {
    vec2 at = uv;
    if (side < 0.0) at = turn * at;
    color = lookUp(albedo, at, MAPPED);
    if (CUTOUT && color.a < block.cutoff) discard;
    if (DEEP) gl_FragDepth = 0.5;
    Point point = Point(normal, position);
    point.position.x += position.y;
    color.rgb *= shine(KIND_0, 0, point) + shine(KIND_1, 1, point);
}
