#include "fogbow/frame.glsl"

// The largest radius of a circle, in pixels: that of a point at a third of the focus, or nearer.
float largestCircle(float blur) {
    return 2.0 * clamp(blur, 0.0, 0.05) * frame.size.y;
}
