package world

import (
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

const (
	minOcclusionItems = 512 // items in view, below which occlusion is not worth looking for
	occludeeBatch     = 128
)

// cullOccluded takes from w.inFrustum the items that lie wholly behind near boxes.
func (w *World) cullOccluded(view *View, l *frustum) {
	if len(w.inFrustum) < minOcclusionItems || !l.perspective || !w.rasterizeOccluders(view, l) {
		return
	}
	// Which items are hidden cannot be predicted, so each step has a loop of its own, with few branches.
	var room [occludeeBatch]occludee
	c := &w.occlusion
	for items := range slices.Chunk(w.inFrustum, len(room)) {
		occludees := room[:c.findOccludees(&room, items, w.Bounds, l.origin)]
		for i := range occludees {
			c.measure(&occludees[i])
		}
		for i := range occludees {
			if s := &occludees[i]; c.covers(s.cells) {
				items[s.at] = -1
			}
		}
	}
	kept, inFrustum := 0, w.inFrustum
	for _, i := range inFrustum {
		inFrustum[kept] = i
		kept += int(^uint32(i) >> 31)
	}
	w.inFrustum = inFrustum[:kept]
}

// An occludee is a sphere that lies behind the occluders, with its centre in a covered cell.
type occludee struct {
	at           int // among the items that were looked at
	u, v         float64
	radius, near float64
	cells        image.Rectangle
}

// findOccludees fills dst with the occludees among some items, and returns their number.
func (c *occlusionBuffer) findOccludees(dst *[occludeeBatch]occludee, items []int32, bounds []Bound, origin mgl64.Vec3) (n int) {
	for at, i := range items {
		b := &bounds[i]
		x, y, z, r := b.Centre[0]-origin[0], b.Centre[1]-origin[1], b.Centre[2]-origin[2], float64(b.Radius)
		depth := planeDistance(&c.w, x, y, z)
		over := 1 / depth
		u, v := planeDistance(&c.x, x, y, z)*over, planeDistance(&c.y, x, y, z)*over
		s := &dst[n%occludeeBatch]
		s.at, s.u, s.v, s.radius, s.near = at, u, v, r, depth-r
		// Unlike cellAt this does not branch. A wrong cell for a huge u or v does no harm, as holds decides.
		column, row := min(max(int(u), 0), gridColumns-1), min(max(int(v), 0), gridRows-1)
		n += int(c.cells[row][column>>6] >> (column & 63) & (math.Float64bits(c.depth-(depth-r)) >> 63))
	}
	return n
}

// measure finds the cells that a occludee may touch.
func (c *occlusionBuffer) measure(s *occludee) {
	// A plane through the eye touches the sphere no farther than this from its centre in the picture.
	scale := s.radius / s.near
	reach := func(row *mgl64.Vec4, at float64) float64 {
		a, b, d := row[0]-at*c.w[0], row[1]-at*c.w[1], row[2]-at*c.w[2]
		return scale * math.Sqrt(a*a+b*b+d*d)
	}
	du, dv := reach(&c.x, s.u), reach(&c.y, s.v)
	s.cells.Min.X, s.cells.Max.X = cellAt(s.u-du, gridColumns-1), cellAt(s.u+du, gridColumns-1)+1
	s.cells.Min.Y, s.cells.Max.Y = cellAt(s.v-dv, gridRows-1), cellAt(s.v+dv, gridRows-1)+1
}

// covers reports whether all cells of a rectangle are covered.
func (c *occlusionBuffer) covers(r image.Rectangle) bool {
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
