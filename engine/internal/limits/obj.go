package limits

// OBJClipSteps bounds the work of cutting one OBJ file's concave faces into triangles, which can grow with
// the square of a face's corners or worse. A gear of 20,000 corners is well within it.
const OBJClipSteps = 1 << 27
