struct Spark {
    vec3 position; // relative to the eye
    float heat;    // from 1 down to 0
    vec3 velocity;
};
