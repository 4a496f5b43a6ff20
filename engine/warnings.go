package engine

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// warnWhile gives a warning in the first frame for which holds is true.
func (b *Builder) warnWhile(holds func(*Frame) bool, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	b.EachFrame(func(f *Frame) error {
		if holds(f) {
			f.Warn(message)
		}
		return nil
	})
}

// checkShadows is for a pass whose own shaders read the shadow maps.
func (b *Builder) checkShadows(p *graph.Pass) {
	if !b.view.shadowed {
		b.warnWhile(func(f *Frame) bool { return slices.ContainsFunc(f.Lights(), func(l Light) bool { return l.Shadowed }) },
			"pass %q reads shadows, but no pass above it draws them, so it has none; put the built-in pass \"shadow\" first", p.Name())
	}
}

// checkDepthBits is for a pass that draws what the camera sees. Depth is Near over the distance, which suits floats:
// 16 bits tell surfaces at the far end apart only if they lie Far / (65535 Near) of their distance apart.
func (b *Builder) checkDepthBits(p *graph.Pass) {
	const coarsest = 0.02
	if p.DepthFormat() == graph.Depth16 {
		b.warnWhile(func(f *Frame) bool { c := f.Camera(); return !c.Orthographic && c.Far > coarsest*65535*c.Near },
			"pass %q has a depth16 image, which is too coarse for the camera's near plane, so far surfaces may cover near ones; "+
				"use depth32f, or set the camera's near to a thousandth of the scene's depth or more", p.Name())
	}
}
