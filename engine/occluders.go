package engine

import (
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// OccludesOnDevice reports whether [Builder.Occluders] would cull the step's surfaces of these roles. It does on the
// GPU-driven path. The graph is built again when the answer changes.
func (b *Builder) OccludesOnDevice(s Selection) bool {
	l := &b.view.lighting
	plain := s == Casters || b.view.subset == nil && l.Hooks == (Hooks{}) && !l.Visible.Valid()
	return b.state.DeviceCulling && plain && !b.settings.Wireframe && !b.settings.NoFrustumCulling &&
		Depend(b, func(*Frame) bool { return b.cache.Table.Holds(world.Kind(s)) })
}

// Occluders is [Builder.CullOnDevice] with occlusion culling in two phases, for the camera's list too. Pass first has
// one attachment, which it leaves as depth, and p's pass must go on from that.
//
// The painter that is returned is for pass first, where it must prepare and draw the same lists as p, in the same
// viewports. It draws the depth of what was not hidden the last time. Then p leaves out what lies behind that depth, so
// the picture stays the same. Where the device cannot cull for p, the first painter draws nothing.
func (b *Builder) Occluders(first *graph.Pass, depth graph.Image, p *Painter, s Selection, lists int) *Painter {
	style, redraws, plain := p.painter.OccluderStyle(world.Kind(s))
	own := b.Painter(first, Style(style))
	own.painter.FirstPhase(redraws)
	own.phased, p.phased = ^world.Kind(0), p.phased|world.Kind(s)
	table, room := b.roomFor(p, world.Kind(s), lists)
	if !plain || !room.HasTable() {
		b.addCuller(p, world.Kind(s), lists)
		return own
	}
	phases := visibility.Phases{First: first, Second: p.pass, Depth: depth, Redraws: redraws}
	early, late := visibility.NewCullers(b.state, table, b.graph, phases, world.Kind(s), room)
	b.supplyPosed(early, late)
	own.painter.Cullers, p.painter.Cullers = []*visibility.Culler{early}, append(p.painter.Cullers, late)
	return own
}
