package world

import (
	"iter"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// changes lists the slots that have changed, for a copy of the world on the device.
type changes struct {
	tracked bool
	stamp   uint32 // of the world, when they were last taken
	spans   []span
}

func (w *World) noteChange(p *part) {
	// Past a share of the scene, or if nobody takes them, copying all is as quick.
	if c := &w.changes; c.tracked && len(c.spans) > 16+len(w.Items)/8 {
		c.tracked = false
	} else if c.tracked {
		c.spans = append(c.spans, span{p.first, p.count})
	}
}

// Changes yields the first and the end of each range of slots that has changed since the last call within this
// Layout, in rising order. The first call yields all. It brings all transforms up to date.
func (w *World) Changes(all bool) iter.Seq2[int, int] {
	return func(yield func(first, end int) bool) {
		c := &w.changes
		for i := 0; w.Count(spinning) > 0 && i < len(w.Bounds); i++ {
			if item := &w.Items[i]; w.Bounds[i].Kind&spinning != 0 {
				if w.updateSpinner(item); int32(item.Stamp-c.stamp) > 0 {
					w.noteChange(&w.parts[w.owners[i]])
				}
			}
		}
		if all || !c.tracked {
			c.spans = append(c.spans[:0], span{0, int32(len(w.Items))})
		}
		spans := c.spans
		c.tracked, c.spans, c.stamp = true, c.spans[:0], w.Stamp
		slices.SortFunc(spans, func(a, b span) int { return int(a.first - b.first) })
		for len(spans) > 0 {
			first, end := spans[0].first, spans[0].first
			for ; len(spans) > 0 && spans[0].first <= end; spans = spans[1:] {
				end = max(end, spans[0].first+spans[0].capacity)
			}
			if end = min(end, int32(len(w.Items))); first < end && !yield(int(first), int(end)) {
				return
			}
		}
	}
}

// Mirrored reports whether the transform of the item in a slot mirrors it.
func (w *World) Mirrored(slot int) bool { return w.tags[slot]&1 != 0 }

// Rank returns a group's place in the order of drawing, which is below the number of groups.
func (g *Group) Rank() int { return int(g.rank) }

// Traits returns the group without its mesh and material.
func (g *Group) Traits() Group {
	traits := g.key()
	traits.Mesh, traits.Material = nil, nil
	return traits
}

// Radius returns the radius of the mesh's bounding sphere.
func (m *Mesh) Radius() float64 { return m.radius }

// A Frustum is what a shader needs to cull items for a view, and to choose their levels of detail, as Cull does.
// Positions are relative to the view's origin.
type Frustum struct {
	Planes              [6]mgl32.Vec4
	Depth               mgl32.Vec4
	Detail, Perspective float32 // Detail is an error of 1 at a depth of 1, over the most that is allowed
	_                   [2]float32
}

// Frustum returns the view's.
func (v *View) Frustum() (f Frustum) {
	l := newFrustum(v)
	narrow4 := func(p mgl64.Vec4) mgl32.Vec4 { return narrow(p.Vec3()).Vec4(float32(p[3])) }
	for i, p := range l.planes {
		if f.Planes[i] = narrow4(p); p == (mgl64.Vec4{}) {
			f.Planes[i][3] = 1
		}
	}
	if f.Depth, f.Detail = narrow4(l.depth), float32(l.pixels/MaxError); l.perspective {
		f.Perspective = 1
	}
	return f
}

// Touches reports whether any of the bounds with one of some roles may lie in the view.
func (v *View) Touches(bounds []Bound, roles Kind) bool {
	l := newFrustum(v)
	return slices.ContainsFunc(bounds, func(b Bound) bool {
		p := b.Centre.Sub(v.Origin).Vec4(1)
		return b.Kind&roles != 0 && !slices.ContainsFunc(l.planes[:], func(plane mgl64.Vec4) bool { return plane.Dot(p) < -float64(b.Radius) })
	})
}
