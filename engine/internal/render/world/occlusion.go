package world

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

const (
	// The grid has a border of one cell, to which all that lies outside the picture is clamped.
	gridColumns, gridRows = 258, 146

	minOcclusionItems = 128  // in view, below which occlusion is not worth looking for
	minOccluderSize   = 0.07 // its radius, over half the picture's width
	minTriangleCells  = 8    // that an occluder's triangles would cover on average, if they faced the view

	// maxOcclusionWork is in cells that are filled, and a triangle costs as much as triangleWork of them.
	maxOcclusionWork = 16 * gridColumns * gridRows
	triangleWork     = 32
)

// An occlusionBuffer is a coarse, conservative depth buffer: all that lies beyond a cell's depth is hidden in all of the cell.
type occlusionBuffer struct {
	cells      [gridRows][gridColumns]int32 // see depthBits
	x, y, z, w mgl64.Vec4                   // from a position to a clipPoint
	pixel      float64                      // the size of one where w is 1
	work       int

	// Scratch space.
	candidates       []uint64
	points           []clipPoint
	sides            []Faces
	patch            [gridRows][gridColumns]int32
	polygon, touched [gridRows]cellSpan
	top, bottom      int // of the patch
}

func newOcclusionBuffer() *occlusionBuffer {
	c := &occlusionBuffer{
		top: gridRows, points: make([]clipPoint, 0, 3*maxOccluderTriangles), sides: make([]Faces, 0, maxOccluderTriangles),
	}
	for row := range c.patch {
		for i := range c.patch[row] {
			c.patch[row][i] = untouched
		}
	}
	return c
}

// cullOccluded takes from w.inFrustum the items that lie wholly behind others.
func (w *World) cullOccluded(view *View, l *frustum) {
	if len(w.inFrustum) < minOcclusionItems || l.pixels == 0 || !w.rasterizeOccluders(view, l) {
		return
	}
	w.inFrustum = slices.DeleteFunc(w.inFrustum, func(i int32) bool { return w.occlusion.hides(&w.Bounds[i], l) })
}

// rasterizeOccluders draws the items that look large, from near to far, and reports whether there were any.
func (w *World) rasterizeOccluders(view *View, l *frustum) bool {
	if w.occlusion == nil {
		w.occlusion = newOcclusionBuffer()
	}
	c := w.occlusion
	x, y, z, last := view.Matrix.Rows()
	c.x, c.y = x.Mul(gridColumns/2-1).Add(last.Mul(gridColumns/2)), y.Mul(gridRows/2-1).Add(last.Mul(gridRows/2))
	c.z, c.w, c.work = z, last, 0
	across, down := x.Vec3().Len(), y.Vec3().Len()
	c.pixel = 2 / min(across*float64(view.Size.X), down*float64(view.Size.Y))
	c.candidates = slices.Grow(c.candidates[:0], len(w.Bounds))
	for _, i := range w.inFrustum {
		b := &w.Bounds[i]
		px, py, pz, r := b.Centre[0]-l.origin[0], b.Centre[1]-l.origin[1], b.Centre[2]-l.origin[2], float64(b.Radius)
		d := planeDistance(&c.w, px, py, pz)
		if d*minOccluderSize > across*r {
			continue
		}
		g := w.Groups[w.tags[i].group()]
		if !g.occludes() {
			continue
		}
		// The size of a unit of the mesh, squared, in cells times d squared.
		unit := r * r / (g.Mesh.radius * g.Mesh.radius) * across * down * gridColumns * gridRows / 4
		if o := g.Mesh.asOccluder(); len(o.triangles) > 0 && o.meanArea*unit >= minTriangleCells*d*math.Abs(d) {
			c.candidates = append(c.candidates, uint64(ordered(float32(planeDistance(&l.depth, px, py, pz))))<<32|uint64(i))
		}
	}
	if len(c.candidates) == 0 {
		return false
	}
	slices.Sort(c.candidates)
	c.cells = [gridRows][gridColumns]int32{}
	for _, key := range c.candidates {
		b, item := &w.Bounds[uint32(key)], &w.Items[uint32(key)]
		if c.work > maxOcclusionWork {
			break
		}
		if c.hides(b, l) {
			continue
		}
		if b.Kind&spinning != 0 {
			w.updateSpinner(item)
		}
		g := w.Groups[item.Group]
		c.add(item, g, l)
		c.work += triangleWork * len(g.Mesh.occluder.triangles)
	}
	return true
}

// hides reports whether a bound lies behind the occluders. It adds a pixel all round, for rounding, and for the
// half pixel by which a level of detail may differ from an occluder.
func (c *occlusionBuffer) hides(b *Bound, l *frustum) bool {
	x, y, z := b.Centre[0]-l.origin[0], b.Centre[1]-l.origin[1], b.Centre[2]-l.origin[2]
	w := planeDistance(&c.w, x, y, z)
	over := 1 / w
	u, v, depth := planeDistance(&c.x, x, y, z)*over, planeDistance(&c.y, x, y, z)*over, planeDistance(&c.z, x, y, z)*over
	if c.cells[1+cellAt(v-1, gridRows-3)][1+cellAt(u-1, gridColumns-3)] <= depthBits(depth) {
		return false
	}
	radius, nearest := float64(b.Radius)+c.pixel*w, w
	if l.perspective {
		nearest -= radius * math.Sqrt(c.w[0]*c.w[0]+c.w[1]*c.w[1]+c.w[2]*c.w[2])
	}
	if !(nearest > 0) {
		return false
	}
	// No point of the sphere lies farther than this from its centre, along a coordinate after the division.
	scale := radius / nearest
	reach := func(row *mgl64.Vec4, at float64) float64 {
		a, b, d := row[0]-at*c.w[0], row[1]-at*c.w[1], row[2]-at*c.w[2]
		return scale * math.Sqrt(a*a+b*b+d*d)
	}
	du, dv, limit := reach(&c.x, u), reach(&c.y, v), depthBits((depth+reach(&c.z, depth))*(1+1e-5))
	first, end := 1+cellAt(u-du-1, gridColumns-3), 2+cellAt(u+du-1, gridColumns-3)
	for row, last := 1+cellAt(v-dv-1, gridRows-3), 1+cellAt(v+dv-1, gridRows-3); row <= last; row++ {
		for _, cell := range c.cells[row][first:end] {
			if cell <= limit {
				return false
			}
		}
	}
	return true
}
