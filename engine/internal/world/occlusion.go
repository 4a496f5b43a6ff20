package world

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

const (
	coverWords, coverRows = 5, 180
	coverColumns          = 64 * coverWords

	leastOccluded = 512 // items in view, below which occlusion is not worth looking for
	mostOccluders = 256
	leastOccluder = 0.07 // its radius, over half the picture's width
)

// A cover marks the cells of a picture that near boxes hide entirely. Boxes are the occluders, as walls,
// buildings and crates mostly are, and as their outline takes eight points.
type cover struct {
	cells [coverRows][coverWords]uint64
	depth float64 // all that it holds is nearer than this

	x, y, w     mgl64.Vec4 // from a position to a cell's coordinates, times w
	left, right [coverRows + 1]float64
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

// dropHidden takes from w.touching the items that lie wholly behind near boxes.
func (w *World) dropHidden(view *View, l *lens) {
	if len(w.touching) < leastOccluded || !l.perspective || !w.fillCover(view, l) {
		return
	}
	kept := 0
	for _, i := range w.touching {
		b := &w.Bounds[i]
		if w.touching[kept] = i; !w.cover.hides(b.Centre[0]-l.origin[0], b.Centre[1]-l.origin[1], b.Centre[2]-l.origin[2], float64(b.Radius)) {
			kept++
		}
	}
	w.touching = w.touching[:kept]
}

// fillCover reports whether it found an occluder.
func (w *World) fillCover(view *View, l *lens) bool {
	c := &w.cover
	x, y, _, depth := view.Matrix.Rows()
	c.x, c.y, c.w = x.Add(depth).Mul(coverColumns/2), y.Add(depth).Mul(coverRows/2), depth
	c.cells, c.depth = [coverRows][coverWords]uint64{}, 0
	// The rasteriser moves a vertex by up to a sixteenth of a pixel.
	margin := max(coverColumns/float64(view.Size.X), coverRows/float64(view.Size.Y)) / 8
	reach, count := x.Vec3().Len()/leastOccluder, 0
	for _, i := range w.touching {
		b := &w.Bounds[i]
		px, py, pz, r := b.Centre[0]-l.origin[0], b.Centre[1]-l.origin[1], b.Centre[2]-l.origin[2], float64(b.Radius)
		d := side(&c.w, px, py, pz)
		if d > reach*r || count == mostOccluders || side(&l.planes[4], px, py, pz) < r {
			continue
		}
		if g, item := w.Groups[w.tags[i].group()], &w.Items[i]; g.occludes() {
			if b.Kind&spinning != 0 {
				w.catchUp(item)
			}
			c.addBox(item, g.Mesh, l.origin, margin)
			c.depth = max(c.depth, d+r)
			count++
		}
	}
	return count > 0
}

func (c *cover) addBox(item *Item, mesh *Mesh, origin mgl64.Vec3, margin float64) {
	shift := item.Origin.Sub(origin).Vec4(1)
	x, y, w := item.toOwn(c.x.Vec3()).Vec4(c.x.Dot(shift)), item.toOwn(c.y.Vec3()).Vec4(c.y.Dot(shift)), item.toOwn(c.w.Vec3()).Vec4(c.w.Dot(shift))
	var corners [8][2]float64
	top, bottom := math.Inf(1), math.Inf(-1)
	for k := range corners {
		px := mesh.centre[0] + mesh.half[0]*float64(k&1*2-1)
		py := mesh.centre[1] + mesh.half[1]*float64(k&2-1)
		pz := mesh.centre[2] + mesh.half[2]*float64(k&4/2-1)
		over := 1 / side(&w, px, py, pz)
		corners[k] = [2]float64{side(&x, px, py, pz) * over, side(&y, px, py, pz) * over}
		top, bottom = min(top, corners[k][1]), max(bottom, corners[k][1])
	}
	first, last := cellAt(math.Ceil(top), coverRows), cellAt(bottom, coverRows)
	for row := first; row <= last; row++ {
		c.left[row], c.right[row] = math.Inf(1), math.Inf(-1)
	}
	for k := range corners {
		for bit := 1; bit < len(corners); bit <<= 1 {
			if k&bit == 0 {
				c.addEdge(corners[k], corners[k|bit], margin)
			}
		}
	}
	// The outline is convex, so between two rows' edges it holds what it holds at both.
	for row := first; row < last; row++ {
		from, to := max(c.left[row], c.left[row+1]), min(c.right[row], c.right[row+1])
		for word, at, end := 0, cellAt(math.Ceil(from), coverColumns), cellAt(to, coverColumns); at < end; at = 64 * (word + 1) {
			word = at / 64
			c.cells[row][word] |= bitsBetween(at, end)
		}
	}
}

// addEdge widens the rows' spans to where an edge crosses them, less the margin.
func (c *cover) addEdge(a, b [2]float64, margin float64) {
	if a[1] > b[1] {
		a, b = b, a
	}
	if b[1] < 0 || a[1] > coverRows || a[1] == b[1] {
		return
	}
	slope := (b[0] - a[0]) / (b[1] - a[1])
	margin *= 1 + math.Abs(slope)
	for row, last := cellAt(math.Ceil(a[1]), coverRows), cellAt(b[1], coverRows); row <= last; row++ {
		x := a[0] + slope*(float64(row)-a[1])
		if x+margin < c.left[row] {
			c.left[row] = x + margin
		}
		if x-margin > c.right[row] {
			c.right[row] = x - margin
		}
	}
}

// hides reports whether a sphere lies behind the occluders, in cells that they all cover.
func (c *cover) hides(x, y, z, r float64) bool {
	depth := side(&c.w, x, y, z)
	if depth-r <= c.depth {
		return false
	}
	over := 1 / depth
	u, v := side(&c.x, x, y, z)*over, side(&c.y, x, y, z)*over
	if column := cellAt(u, coverColumns-1); c.cells[cellAt(v, coverRows-1)][column>>6]>>(column&63)&1 == 0 {
		return false
	}
	// A plane through the eye touches the sphere no farther than this from its centre in the picture.
	reach := func(row *mgl64.Vec4, at float64) float64 {
		a, b, d := row[0]-at*c.w[0], row[1]-at*c.w[1], row[2]-at*c.w[2]
		return r * math.Sqrt(a*a+b*b+d*d) / (depth - r)
	}
	du, dv := reach(&c.x, u), reach(&c.y, v)
	left, right := cellAt(u-du, coverColumns-1), cellAt(u+du, coverColumns-1)+1
	for row, last := cellAt(v-dv, coverRows-1), cellAt(v+dv, coverRows-1); row <= last; row++ {
		for at := left; at < right; at = at&^63 + 64 {
			if bits := bitsBetween(at, right); c.cells[row][at>>6]&bits != bits {
				return false
			}
		}
	}
	return true
}

// cellAt rounds down, within 0 and most.
func cellAt(x float64, most int) int {
	if x >= float64(most) {
		return most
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
