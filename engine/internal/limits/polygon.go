package limits

// ClipSteps bounds the work of cutting one file's concave faces into triangles, which can grow with
// the square of a face's corners or worse. A gear of 20,000 corners is well within it.
const ClipSteps = 1 << 27
