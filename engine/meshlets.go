package engine

import (
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/internal/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/switches"
	"github.com/fogbow-engine/fogbow/engine/internal/world"
)

// mostSifted is the longest run whose items are drawn one by one, each without its hidden meshlets.
const mostSifted = 8

// sifts reports whether a run is culled by meshlets. Their bounds do not hold for a user's vertex shader,
// nor for a mesh that has come to bend since they were made.
func (p *Painter) sifts(l *List, run *world.Run, mesh *resident.Mesh) bool {
	return len(mesh.Levels[run.Level].Meshlets) > 0 && mesh.Switches&switches.Simplified != 0 && p.vertex == nil &&
		run.Count <= mostSifted && !run.Group.Crowd && !l.view.Everything && l.view.Size != image.Point{}
}

func (p *Painter) drawSifted(c *graph.Commands, l *List, run *world.Run, v *variant, meshlets []geom.Meshlet) {
	// A draw costs about as much as this many triangles that show nothing.
	bridge := 3 * 512
	if p.frame.info.Tuning.SmallDraws {
		bridge = 3 * 32
	}
	p.ranges = slices.Grow(p.ranges[:0], len(meshlets)/2+1)
	for i := run.First; i < run.First+run.Count; i++ {
		sieve := world.NewSieve(&l.view, &p.frame.r.world.Items[l.visible.Order[i].Item()], v.frontOnly)
		for _, r := range sieve.Sift(p.ranges, meshlets, bridge) {
			c.DrawIndexed(r.Count, 1, r.First, 0, i)
		}
	}
}
