package passes

import (
	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// occluderPass adds the first phase of occlusion culling for the opaque surfaces, which is a depth pre-pass too. It goes
// on from depth if that is valid. The function that it returns must be given the painter of the second phase.
func occluderPass(b *engine.Builder, depth graph.Image, samples int) (graph.Image, func(*engine.Painter)) {
	p := b.Pass("occluders")
	if depth.Valid() {
		depth = p.Depth(depth)
	} else {
		depth = p.ClearDepth(b.Graph().Image("depth", graph.ImageDesc{Format: b.DepthFormat(), Samples: samples}), 0)
	}
	return depth, func(second *engine.Painter) {
		list, painter := b.Unoccluded(), b.Occluders(p, depth, second, engine.Opaque, 1)
		p.Prepare(func() error { return painter.Prepare(list) })
		p.Record(func(c *graph.Commands) { painter.Draw(c, list) })
	}
}
