#version 450
// A shadow catcher: its alpha is the share of the light that a matt surface loses to shadows.
#include "contact.glsl"
#include "fogbow/surface.glsl"
#include "fogbow/tonemap.glsl"

layout(location = 0) out vec4 result;

void main() {
    Surface s = readSurface();
    s.diffuse = vec3(1.0);
    s.ambient = s.specular = s.emission = vec3(0.0);
    float open = 0.0, lit = luminance(shadeAs(BLINN, s));
    for (int i = 0; i < lightCount(); i++) {
        vec3 l;
        Light light = lightAt(i);
        float reach = lightReach(light, s.position, l);
        open += reach * luminance(light.diffuse.rgb) * max(dot(l, s.normal), 0.0);
    }
    // Light from all around is what the contact shadow takes away. With no light at all, that is all there is.
    vec3 sky = frame.environmentIntensity * textureLod(fogbowIrradiance, environmentDirection(s.normal), 0.0).rgb;
    float around = luminance(frame.ambient + sky) + 1e-20;
    float lost = (max(open - lit, 0.0) + around * contactShadow(s.position) * saturate(s.plainNormal.y)) / (open + around);
    cutOut(s.alpha);
    result = vec4(0.0, 0.0, 0.0, saturate(s.alpha * lost) * (FOGGED ? fogFactor(s.position) : 1.0));
}
