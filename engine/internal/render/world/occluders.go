package world

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

const (
	gridWords, gridRows = 5, 180
	gridColumns         = 64 * gridWords

	maxOccluders    = 256
	minOccluderSize = 0.07 // its radius, over half the picture's width
)

// An occlusionBuffer marks the cells of a picture that near boxes hide entirely. Boxes are the occluders, as walls,
// buildings and crates mostly are, and as their outline takes eight points.
type occlusionBuffer struct {
	cells [gridRows][gridWords]uint64
	depth float64 // all that it holds is nearer than this

	x, y, w     mgl64.Vec4 // from a position to a cell's coordinates, times w
	left, right [gridRows + 1]float64
}

// isBox reports whether a mesh, if it is closed, fills its bounds: each of twelve triangles lies in a face of them.
func isBox(mesh *scene.Mesh) bool {
	data := mesh.Data()
	low, high := mesh.Bounds()
	if mesh.Triangles() != 12 || len(data.Indices) == 0 || low[0] == high[0] || low[1] == high[1] || low[2] == high[2] {
		return false
	}
	for i := 0; i < len(data.Indices); i += 3 {
		a, b, c := data.Positions[data.Indices[i]], data.Positions[data.Indices[i+1]], data.Positions[data.Indices[i+2]]
		inFace := false
		for k := range a {
			inFace = inFace || a[k] == b[k] && a[k] == c[k] && (a[k] == low[k] || a[k] == high[k])
		}
		if !inFace {
			return false
		}
	}
	return true
}

// occludes reports whether a group's items are solid boxes.
func (g *Group) occludes() bool {
	m := g.Material.Source
	return g.Mesh.box && g.Mesh.Closed && g.Faces != BackFaces && !g.Crowd && m.AlphaCutoff <= 0 && m.Shader == nil
}

// rasterizeOccluders reports whether it found an occluder.
func (w *World) rasterizeOccluders(view *View, l *frustum) bool {
	c := &w.occlusion
	x, y, _, depth := view.Matrix.Rows()
	c.x, c.y, c.w = x.Add(depth).Mul(gridColumns/2), y.Add(depth).Mul(gridRows/2), depth
	c.cells, c.depth = [gridRows][gridWords]uint64{}, 0
	// The rasteriser moves a vertex by up to a sixteenth of a pixel.
	margin := max(gridColumns/float64(view.Size.X), gridRows/float64(view.Size.Y)) / 8
	reach, count := x.Vec3().Len()/minOccluderSize, 0
	for _, i := range w.inFrustum {
		b := &w.Bounds[i]
		px, py, pz, r := b.Centre[0]-l.origin[0], b.Centre[1]-l.origin[1], b.Centre[2]-l.origin[2], float64(b.Radius)
		d := planeDistance(&c.w, px, py, pz)
		if d > reach*r || count == maxOccluders || planeDistance(&l.planes[4], px, py, pz) < r {
			continue
		}
		if g, item := w.Groups[w.tags[i].group()], &w.Items[i]; g.occludes() {
			if b.Kind&spinning != 0 {
				w.updateSpinner(item)
			}
			c.addBox(item, g.Mesh, l.origin, margin)
			c.depth = max(c.depth, d+r)
			count++
		}
	}
	return count > 0
}

func (c *occlusionBuffer) addBox(item *Item, mesh *Mesh, origin mgl64.Vec3, margin float64) {
	shift := item.Origin.Sub(origin).Vec4(1)
	x, y, w := item.toLocal(c.x.Vec3()).Vec4(c.x.Dot(shift)), item.toLocal(c.y.Vec3()).Vec4(c.y.Dot(shift)), item.toLocal(c.w.Vec3()).Vec4(c.w.Dot(shift))
	var corners [8][2]float64
	top, bottom := math.Inf(1), math.Inf(-1)
	for k := range corners {
		px := mesh.centre[0] + mesh.half[0]*float64(k&1*2-1)
		py := mesh.centre[1] + mesh.half[1]*float64(k&2-1)
		pz := mesh.centre[2] + mesh.half[2]*float64(k&4/2-1)
		over := 1 / planeDistance(&w, px, py, pz)
		corners[k] = [2]float64{planeDistance(&x, px, py, pz) * over, planeDistance(&y, px, py, pz) * over}
		top, bottom = min(top, corners[k][1]), max(bottom, corners[k][1])
	}
	first, last := cellAt(math.Ceil(top), gridRows), cellAt(bottom, gridRows)
	for row := first; row <= last; row++ {
		c.left[row], c.right[row] = math.Inf(1), math.Inf(-1)
	}
	c.addOutline(&corners, margin)
	// The outline is convex, so between two rows' edges it holds what it holds at both.
	for row := first; row < last; row++ {
		from, to := max(c.left[row], c.left[row+1]), min(c.right[row], c.right[row+1])
		for word, at, end := 0, cellAt(math.Ceil(from), gridColumns), cellAt(to, gridColumns); at < end; at = 64 * (word + 1) {
			word = at / 64
			c.cells[row][word] |= bitsBetween(at, end)
		}
	}
}

// addOutline adds those edges of a box that lie between a face that is seen and one that is not. Bit k of a
// corner's index is its side along axis k.
func (c *occlusionBuffer) addOutline(corners *[8][2]float64, margin float64) {
	axes := [...]struct{ along, p, q int }{{1, 2, 4}, {2, 4, 1}, {4, 1, 2}}
	var seen [3][2]bool
	for k, axis := range axes {
		for end := range seen[k] {
			o, p, q := &corners[end*axis.along], &corners[end*axis.along|axis.p], &corners[end*axis.along|axis.q]
			seen[k][end] = ((p[0]-o[0])*(q[1]-o[1]) > (p[1]-o[1])*(q[0]-o[0])) == (end == 1)
		}
	}
	for k, axis := range axes {
		for ends := range 4 {
			if p, q := ends&1, ends>>1; seen[(k+1)%3][p] != seen[(k+2)%3][q] {
				from := p*axis.p | q*axis.q
				c.addEdge(corners[from], corners[from|axis.along], margin)
			}
		}
	}
}

// addEdge widens the rows' spans to where an edge crosses them, less the margin.
func (c *occlusionBuffer) addEdge(a, b [2]float64, margin float64) {
	if a[1] > b[1] {
		a, b = b, a
	}
	if b[1] < 0 || a[1] > gridRows || a[1] == b[1] {
		return
	}
	slope := (b[0] - a[0]) / (b[1] - a[1])
	margin *= 1 + math.Abs(slope)
	for row, last := cellAt(math.Ceil(a[1]), gridRows), cellAt(b[1], gridRows); row <= last; row++ {
		x := a[0] + slope*(float64(row)-a[1])
		if x+margin < c.left[row] {
			c.left[row] = x + margin
		}
		if x-margin > c.right[row] {
			c.right[row] = x - margin
		}
	}
}

// cellAt rounds down, within 0 and limit.
func cellAt(x float64, limit int) int {
	if x >= float64(limit) {
		return limit
	}
	if x > 0 {
		return int(x)
	}
	return 0
}

// bitsBetween returns the bits of the cells from first to before end that are in first's word.
func bitsBetween(first, end int) uint64 {
	return ^uint64(0) >> ((64 - min(end-first, 64)) & 63) << (first & 63)
}
