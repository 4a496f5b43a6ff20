#version 450
// A streak that faces the eye, as long as the spark moves while the shutter is open.
#include "fogbow/frame.glsl"
#include "spark.glsl"

layout(binding = 0) readonly buffer Sparks { Spark sparks[]; };
layout(location = 0) out vec2 corner;
layout(location = 1) out vec3 glow;

const float SHUTTER = 0.014, RADIUS = 0.009;

void main() {
    Spark spark = sparks[gl_InstanceIndex];
    corner = 2.0 * vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) - 1.0;
    vec3 v = towardEye(spark.position), across = unit(cross(spark.velocity, v)), along = cross(v, across);
    vec3 offset = corner.x * RADIUS * across + corner.y * (RADIUS + SHUTTER * abs(dot(spark.velocity, along))) * along;
    gl_Position = frame.viewProjection * vec4(spark.position + offset, 1.0);
    float h = spark.heat; // as it cools, blue goes first and red last
    glow = vec3(1.6 * h, 0.6 * h * h, 0.2 * h * h * h * h);
}
