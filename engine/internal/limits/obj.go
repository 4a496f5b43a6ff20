package limits

// OBJClipSteps bounds the work of cutting one OBJ file's concave faces into triangles, which can grow with
// the square of a face's corners or worse. A face of a thousand corners takes some tens of thousands of steps.
const OBJClipSteps = 1 << 29
