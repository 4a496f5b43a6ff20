package draw

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Transparent runs must keep their order only where they overlap. So a run may join an earlier one that has its
// pipeline, if nothing that is drawn between them covers the same part of the picture.

const (
	gridSide     = 64 // cells: the bits of a row
	maxLookBack  = 32 // bundles
	maxFootprint = 16 // instances of a run that are looked at; more are taken to cover everything
)

// A bundle is runs of one pipeline that are drawn together.
type bundle struct {
	choice  *choice
	covered [gridSide]uint64
}

// A footprint is a rectangle of cells.
type footprint struct {
	columns     uint64
	top, bottom int
}

var wholePicture = footprint{math.MaxUint64, 0, gridSide}

// bundle reorders a plan's runs, which go from far to near, so that few pipelines are bound and the picture stays the same.
func (p *Painter) bundle(made *plan) {
	changes := 0
	for i := 1; i < len(made.order); i++ {
		if made.choices[made.order[i]] != made.choices[made.order[i-1]] {
			changes++
		}
	}
	if changes < 2 || p.vertex != nil || p.frame.Wireframe {
		return
	}
	c, count := p.cache, 0
	c.bundleOf = slices.Grow(c.bundleOf[:0], cap(made.choices))[:len(made.choices)]
	for _, i := range made.order {
		area, joined := p.footprintOf(made.list, &made.list.Visible.Runs[i]), count
		for k := count - 1; k >= max(count-maxLookBack, 0); k-- {
			b := &c.bundles[k%maxLookBack]
			if b.choice == made.choices[i] {
				joined = k
			}
			if slices.ContainsFunc(b.covered[area.top:area.bottom], func(row uint64) bool { return row&area.columns != 0 }) {
				break
			}
		}
		b := &c.bundles[joined%maxLookBack]
		if joined == count {
			*b, count = bundle{choice: made.choices[i]}, count+1
		}
		for y := area.top; y < area.bottom; y++ {
			b.covered[y] |= area.columns
		}
		c.bundleOf[i] = int32(joined)
	}
	slices.SortFunc(made.order, func(a, b int32) int { return int(cmp.Or(c.bundleOf[a]-c.bundleOf[b], a-b)) })
}

// footprintOf returns the cells that a run may touch.
func (p *Painter) footprintOf(l *visibility.Result, run *world.Run) footprint {
	f, g := p.frame, run.Group
	if g.Crowd || run.Count > maxFootprint || f.Store.Meshes[g.Mesh.Index].Topology != scene.Triangles || f.Store.Materials[g.Material.Index].Own.Vertex != nil {
		return wholePicture
	}
	x, y, _, w := l.From.Matrix.Rows()
	low, high := [2]float64{1, 1}, [2]float64{-1, -1}
	for _, e := range l.Visible.Order[run.First:][:run.Count] {
		bound := &f.World.Bounds[e.Item()]
		centre, radius := bound.Centre.Sub(l.From.Origin).Vec4(1), float64(bound.Radius)
		// The plane row - t w touches the sphere where a t² - 2 b t + c = 0.
		product := func(u, v mgl64.Vec4) float64 {
			return u.Dot(centre)*v.Dot(centre) - radius*radius*u.Vec3().Dot(v.Vec3())
		}
		a := product(w, w)
		if !(a > 0 && w.Dot(centre) > 0) { // it reaches behind the eye
			return wholePicture
		}
		for k, row := range [...]mgl64.Vec4{x, y} {
			b, c := product(row, w), product(row, row)
			root := math.Sqrt(max(b*b-a*c, 0))
			low[k], high[k] = min(low[k], (b-root)/a), max(high[k], (b+root)/a)
		}
	}
	if (low[0]+low[1]+high[0]+high[1])*0 != 0 {
		return wholePicture
	}
	const margin = 0.1 // of a cell, for the rasterizer's rounding
	cell := func(clip, margin float64) int { return int(min(max((clip+1)/2*gridSide+margin, 0), gridSide-1)) }
	left, right := cell(low[0], -margin), cell(high[0], margin)
	return footprint{math.MaxUint64 >> (gridSide - 1 - right) >> left << left, cell(low[1], -margin), cell(high[1], margin) + 1}
}
