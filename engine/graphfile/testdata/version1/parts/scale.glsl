layout(constant_id = 0) const float BIAS = 0.0;
vec4 scaled(vec4 c, float gain) { return vec4(gain * c.rgb + BIAS, c.a); }
