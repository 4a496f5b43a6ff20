package world

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// add rasterizes the faces of an item that are drawn.
func (c *occlusionBuffer) add(item *Item, g *Group, l *frustum) {
	o, shift := g.Mesh.occluder, item.Origin.Sub(l.origin).Vec4(1)
	local := func(row mgl64.Vec4) mgl64.Vec4 { return item.toLocal(row.Vec3()).Vec4(row.Dot(shift)) }
	x, y, z, w := local(c.x), local(c.y), local(c.z), local(c.w)
	c.points = c.points[:0]
	for _, p := range o.points {
		px, py, pz := float64(p[0]), float64(p[1]), float64(p[2])
		c.points = append(c.points, clipPoint{planeDistance(&x, px, py, pz), planeDistance(&y, px, py, pz), planeDistance(&z, px, py, pz), planeDistance(&w, px, py, pz)})
	}
	handed := x.Vec3().Cross(y.Vec3()).Dot(item.toLocal(l.depth.Vec3()))
	c.sides = c.sides[:0]
	for i := range o.triangles {
		at := &o.triangles[i].points
		p, q, r := &c.points[at[0]], &c.points[at[1]], &c.points[at[2]]
		turn := p.x*(q.y*r.w-q.w*r.y) - p.y*(q.x*r.w-q.w*r.x) + p.w*(q.x*r.y-q.y*r.x)
		if turn*handed < 0 {
			c.sides = append(c.sides, FrontFaces)
		} else {
			c.sides = append(c.sides, BackFaces)
		}
	}
	first := int32(0)
	for _, end := range o.patches {
		if g.Faces != BackFaces {
			c.addPatch(o, first, end, FrontFaces)
		}
		if g.Faces != FrontFaces {
			c.addPatch(o, first, end, BackFaces)
		}
		first = end
	}
}

// addPatch adds the triangles of a patch that show one side. A cell that one of them touches, and that none of the
// edges round them all does, is wholly covered, and no farther away than the farthest of those that touch it.
func (c *occlusionBuffer) addPatch(o *occluder, first, end int32, side Faces) {
	for i := first; i < end; i++ {
		if c.sides[i] != side {
			continue
		}
		t := &o.triangles[i]
		var corners [4]gridPoint
		var rim [4]bool // of the edge that leaves each corner
		n := 0
		for k, at := range t.points {
			p, q := &c.points[at], &c.points[t.points[(k+1)%3]]
			open := t.neighbours[k] == none || c.sides[t.neighbours[k]] != side
			from, to := p.w-p.z, q.w-q.z // from the near plane
			if from > 0 {
				corners[n], rim[n] = p.project(), open
				n++
			}
			if (from > 0) != (to > 0) {
				corners[n], rim[n] = p.towards(q, from/(from-to)).project(), open || from > 0
				n++
			}
		}
		if n >= 3 {
			c.addPolygon(corners[:n], &rim)
		}
	}
	c.mergePatch()
}

// A clipPoint is in clip space, but x/w and y/w count cells.
type clipPoint struct{ x, y, z, w float64 }

// A gridPoint is a clipPoint after the division.
type gridPoint struct{ x, y, z float64 }

func (p clipPoint) project() gridPoint {
	over := 1 / p.w
	return gridPoint{p.x * over, p.y * over, p.z * over}
}

func (p *clipPoint) towards(q *clipPoint, t float64) clipPoint {
	return clipPoint{p.x + t*(q.x-p.x), p.y + t*(q.y-p.y), p.z + t*(q.z-p.z), p.w + t*(q.w-p.w)}
}

// A cellSpan is the columns of a row from first to before end. The zero cellSpan is empty.
type cellSpan struct{ first, end int16 }

func (s *cellSpan) add(other cellSpan) {
	if s.end == 0 {
		*s = other
	} else {
		s.first, s.end = min(s.first, other.first), max(s.end, other.end)
	}
}

// addPolygon lowers the patch's cells that a convex polygon touches to its depth there, and those on its rim to 0.
func (c *occlusionBuffer) addPolygon(corners []gridPoint, rim *[4]bool) {
	low, high := corners[0], corners[0]
	for _, p := range corners[1:] {
		low, high = gridPoint{min(low.x, p.x), min(low.y, p.y), min(low.z, p.z)}, gridPoint{max(high.x, p.x), max(high.y, p.y), 0}
	}
	if !(high.x >= 0 && low.x < gridColumns && high.y >= 0 && low.y < gridRows) {
		return
	}
	top, bottom := cellAt(low.y, gridRows-1), cellAt(high.y, gridRows-1)+1
	clear(c.polygon[top:bottom])
	for k, p := range corners {
		c.addEdge(p, corners[(k+1)%len(corners)], rim[k])
	}
	c.top, c.bottom = min(c.top, top), max(c.bottom, bottom)

	a, b, d := corners[0], corners[1], corners[2]
	bx, by, bz, dx, dy, dz := b.x-a.x, b.y-a.y, b.z-a.z, d.x-a.x, d.y-a.y, d.z-a.z
	var perColumn, perRow float64
	origin := low.z
	if area := bx*dy - by*dx; math.Abs(area) > 1 {
		perColumn, perRow = (bz*dy-by*dz)/area, (bx*dz-bz*dx)/area
		origin = a.z - perColumn*a.x - perRow*a.y + min(perColumn, 0) + min(perRow, 0) // at a cell's farthest corner
	}
	farthest := depthBits(low.z)
	for row := top; row < bottom; row++ {
		s := c.polygon[row]
		if s.end == 0 {
			continue
		}
		c.touched[row].add(s)
		c.work += int(s.end - s.first)
		z, cells := origin+perRow*float64(row)+perColumn*float64(s.first), c.patch[row][s.first:s.end]
		for i := range cells {
			cells[i] = min(cells[i], max(depthBits(z), farthest))
			z += perColumn
		}
	}
}

func (c *occlusionBuffer) addEdge(a, b gridPoint, rim bool) {
	if a.y > b.y {
		a, b = b, a
	}
	if b.y < 0 || a.y >= gridRows {
		return
	}
	slope, row, last := (b.x-a.x)/(b.y-a.y), cellAt(a.y, gridRows-1), cellAt(b.y, gridRows-1)
	from := cellAt(a.x, gridColumns-1)
	if a.y < 0 {
		from = cellAt(a.x-slope*a.y, gridColumns-1)
	}
	for ; row <= last; row++ {
		x := b.x
		if y := float64(row + 1); y < b.y {
			x = a.x + slope*(y-a.y)
		}
		to := cellAt(x, gridColumns-1)
		s := cellSpan{int16(min(from, to)), int16(max(from, to) + 1)}
		if c.polygon[row].add(s); rim {
			for i := s.first; i < s.end; i++ {
				c.patch[row][i] = 0
			}
		}
		from = to
	}
}

func (c *occlusionBuffer) mergePatch() {
	for row := c.top; row < c.bottom; row++ {
		s := c.touched[row]
		patch, cells := c.patch[row][s.first:s.end], c.cells[row][s.first:s.end]
		for i, z := range patch {
			cells[i], patch[i] = max(cells[i], z+1), untouched
		}
		c.touched[row] = cellSpan{}
	}
	c.top, c.bottom = gridRows, 0
}

// untouched marks a cell of a patch. One more than it wraps round to the farthest depth, so merging needs no branch.
const untouched = math.MaxInt32

// depthBits returns a number that rises with a reversed depth that is not negative, and else is negative.
func depthBits(z float64) int32 { return int32(math.Float32bits(float32(z))) }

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
