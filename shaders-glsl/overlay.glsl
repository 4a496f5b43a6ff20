// What overlay.vert and overlay.frag share.

const int BOX = 0, IMAGE = 1, LINE = 2, GLYPH = 3;
layout(constant_id = 0) const int SHAPE = BOX;
layout(constant_id = 1) const bool linearTarget = false; // its format is an sRGB one

// Returns what to blend over the target, premultiplied, for a colour as the screen shows it.
vec4 blendable(vec3 color, float alpha) {
    vec4 shares = vec4(color * alpha, 1.0 - alpha); // what is added, and how much of the picture stays
    // An sRGB target blends in linear light. Decoding both shares (IEC 61966-2-1) keeps light text on a dark
    // panel as it looks on any other target, where it would else be bolder, and the panel paler.
    if (linearTarget) {
        shares = mix(shares / 12.92, pow((shares + 0.055) / 1.055, vec4(2.4)), greaterThan(shares, vec4(0.04045)));
    }
    return vec4(shares.rgb, 1.0 - shares.a);
}
