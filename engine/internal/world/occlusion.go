package world

import (
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

const (
	leastOccluded  = 512 // items in view, below which occlusion is not worth looking for
	suspectsAtOnce = 128
)

// dropHidden takes from w.touching the items that lie wholly behind near boxes.
func (w *World) dropHidden(view *View, l *lens) {
	if len(w.touching) < leastOccluded || !l.perspective || !w.fillCover(view, l) {
		return
	}
	// Which items are hidden cannot be predicted, so each step has a loop of its own, with few branches.
	var room [suspectsAtOnce]suspect
	c := &w.cover
	for items := range slices.Chunk(w.touching, len(room)) {
		suspects := room[:c.findSuspects(&room, items, w.Bounds, l.origin)]
		for i := range suspects {
			c.measure(&suspects[i])
		}
		for i := range suspects {
			if s := &suspects[i]; c.holds(s.cells) {
				items[s.at] = -1
			}
		}
	}
	kept, touching := 0, w.touching
	for _, i := range touching {
		touching[kept] = i
		kept += int(^uint32(i) >> 31)
	}
	w.touching = touching[:kept]
}

// A suspect is a sphere that lies behind the occluders, with its centre in a covered cell.
type suspect struct {
	at           int // among the items that were looked at
	u, v         float64
	radius, near float64
	cells        image.Rectangle
}

// findSuspects fills dst with the suspects among some items, and returns their number.
func (c *cover) findSuspects(dst *[suspectsAtOnce]suspect, items []int32, bounds []Bound, origin mgl64.Vec3) (n int) {
	for at, i := range items {
		b := &bounds[i]
		x, y, z, r := b.Centre[0]-origin[0], b.Centre[1]-origin[1], b.Centre[2]-origin[2], float64(b.Radius)
		depth := side(&c.w, x, y, z)
		over := 1 / depth
		u, v := side(&c.x, x, y, z)*over, side(&c.y, x, y, z)*over
		s := &dst[n%suspectsAtOnce]
		s.at, s.u, s.v, s.radius, s.near = at, u, v, r, depth-r
		// Unlike cellAt this does not branch. A wrong cell for a huge u or v does no harm, as holds decides.
		column, row := min(max(int(u), 0), coverColumns-1), min(max(int(v), 0), coverRows-1)
		n += int(c.cells[row][column>>6] >> (column & 63) & (math.Float64bits(c.depth-(depth-r)) >> 63))
	}
	return n
}

// measure finds the cells that a suspect may touch.
func (c *cover) measure(s *suspect) {
	// A plane through the eye touches the sphere no farther than this from its centre in the picture.
	scale := s.radius / s.near
	reach := func(row *mgl64.Vec4, at float64) float64 {
		a, b, d := row[0]-at*c.w[0], row[1]-at*c.w[1], row[2]-at*c.w[2]
		return scale * math.Sqrt(a*a+b*b+d*d)
	}
	du, dv := reach(&c.x, s.u), reach(&c.y, s.v)
	s.cells.Min.X, s.cells.Max.X = cellAt(s.u-du, coverColumns-1), cellAt(s.u+du, coverColumns-1)+1
	s.cells.Min.Y, s.cells.Max.Y = cellAt(s.v-dv, coverRows-1), cellAt(s.v+dv, coverRows-1)+1
}

// holds reports whether all cells of a rectangle are covered.
func (c *cover) holds(r image.Rectangle) bool {
	var open uint64
	for at := r.Min.X; at < r.Max.X; at = at&^63 + 64 {
		word, covered := at>>6, ^uint64(0)
		for row := r.Min.Y; row < r.Max.Y; row++ {
			covered &= c.cells[row][word]
		}
		open |= bitsBetween(at, r.Max.X) &^ covered
	}
	return open == 0
}
