// Package aobake bakes the ambient occlusion of triangles into a grid, for a shader to look up by position and normal.
//
// It needs no UVs and no fine mesh. Occlusion is found at points on the surfaces, so a convex shape has none, and each
// node of the grid holds the linear function of the normal that fits the points around it. That keeps the two sides of
// a cloth, and the faces at a corner, apart. The grid is as fine as a fixed budget of work allows.
package aobake

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/bvh"
)

type vec = mgl32.Vec3

// The budget, in cells.
const (
	maxSide   = 128
	maxNodes  = 1 << 18
	maxArea   = 1 << 15 // of all triangles
	maxLength = 1 << 18 // of all triangles, as a sliver costs by its length
)

// ReachShare is how far occluders count, as a share of the grid's diagonal. With no limit a closed room would be black.
const ReachShare = 0.2

const minBlocked = 0.02 // a smaller share of the light is not worth baking

const margin = 2.5 // cells around the surfaces, which leaves the outermost nodes at zero

// A Surface is a triangle mesh. All surfaces are in one space.
type Surface struct {
	Positions   []vec
	Indices     []uint32 // none: the vertices in order
	Front, Back bool     // the sides that are drawn

	Occludes, Receives bool
}

// A Grid holds the blocked share of the light for a unit normal n as dot(node.xyz, n) + node.w.
type Grid struct {
	Low   vec // where the first node is
	Cell  float32
	Size  [3]int
	Nodes []Node // those near a surface; the others are zero
}

// A Node is one value of a grid.
type Node struct {
	Index int // x runs fastest, and z slowest
	Value mgl32.Vec4
}

// A triangle's corners are indices into a soup's points.
type triangle struct {
	corners            [3]uint32
	front, back        bool
	occludes, receives bool
	oneWay             bool // it stops only the light that meets the side that is drawn
}

// A soup is all triangles that touch the grid.
type soup struct {
	points    []vec
	triangles []triangle
	oneWay    bool // some triangle is
}

// Bake returns the occlusion of the surfaces by one another, or nil if there is none.
func Bake(surfaces []Surface) *Grid {
	box, reach := region(surfaces)
	if !(reach > 1e-15 && reach < 1e15) { // areas must fit a float32
		return nil
	}
	s, cell := gather(surfaces, box, reach)
	g := &Grid{Low: box.Low.Sub(vec{margin, margin, margin}.Mul(cell)), Cell: cell}
	for k := range g.Size {
		g.Size[k] = int((box.High[k]-box.Low[k])/cell+2*margin) + 2
	}
	for i, p := range s.points {
		s.points[i] = p.Sub(g.Low).Mul(1 / cell)
	}
	samples := s.sample(g.Size)
	s.shade(samples, g.Size, reach/cell)
	if !slices.ContainsFunc(samples, func(s sample) bool { return s.blocked > minBlocked }) {
		return nil
	}
	markCovered(samples, g.Size)
	g.Nodes = fit(samples, g.Size)
	return g
}

// region returns the box that the grid covers, and how far occluders count. Of floors and walls that are far larger
// than all else, it holds only what is within that reach.
func region(surfaces []Surface) (box bvh.Box, reach float32) {
	diagonal := func(b bvh.Box) float32 { return b.High.Sub(b.Low).Len() }
	boxes, all := make([]bvh.Box, len(surfaces)), bvh.Empty()
	for i, s := range surfaces {
		boxes[i] = bvh.Empty()
		for corner := range s.corners() {
			p := s.Positions[s.vertex(corner)]
			boxes[i].Add(bvh.Box{Low: p, High: p})
		}
		all.Add(boxes[i])
	}
	slices.SortFunc(boxes, func(a, b bvh.Box) int { return cmp.Compare(diagonal(a), diagonal(b)) })
	flat := len(boxes) // all from here on are
	for ; flat > 1; flat-- {
		if size := boxes[flat-1].High.Sub(boxes[flat-1].Low); slices.Min(size[:]) > 0.05*size.Len() {
			break
		}
	}
	box = bvh.Empty()
	for i, b := range boxes {
		if i >= flat && diagonal(b) > 3*diagonal(box) {
			reach = ReachShare * diagonal(box)
			for k := range 3 {
				box.Low[k], box.High[k] = max(box.Low[k]-reach, all.Low[k]), min(box.High[k]+reach, all.High[k])
			}
			return box, reach
		}
		box.Add(b)
	}
	return box, ReachShare * diagonal(box)
}

func (s *Surface) corners() int { return cmp.Or(len(s.Indices), len(s.Positions)) }

func (s *Surface) vertex(corner int) uint32 {
	if len(s.Indices) > 0 {
		return s.Indices[corner]
	}
	return uint32(corner)
}

// isCard reports whether the surface is flat, one-sided and smaller than an area. From behind, such a thing is meant not
// to be there, and so must not darken what is seen through it. A floor or a wall stops light from both sides.
func (s *Surface) isCard(area float32) bool {
	var normal vec
	for i := 0; i+2 < s.corners(); i += 3 {
		a := s.Positions[s.vertex(i)]
		n := s.Positions[s.vertex(i+1)].Sub(a).Cross(s.Positions[s.vertex(i+2)].Sub(a))
		if normal == (vec{}) && n.Len() > 0 {
			normal = n.Normalize()
		}
		if area -= n.Len() / 2; area < 0 || mgl32.Abs(n.Dot(normal)) < 0.99*n.Len() {
			return false
		}
	}
	return s.Front != s.Back
}

// gather returns the triangles that touch a box, and the size of cell that keeps them within the budget.
func gather(surfaces []Surface, box bvh.Box, reach float32) (all *soup, cell float32) {
	all = new(soup)
	var area, length float64
	for _, s := range surfaces {
		first, oneWay := uint32(len(all.points)), s.isCard(4*reach*reach)
		all.oneWay = all.oneWay || oneWay
		all.points, all.triangles = append(all.points, s.Positions...), slices.Grow(all.triangles, s.corners()/3)
		for i := 0; i+2 < s.corners(); i += 3 {
			t := triangle{[3]uint32{first + s.vertex(i), first + s.vertex(i+1), first + s.vertex(i+2)}, s.Front, s.Back, s.Occludes, s.Receives, oneWay}
			a, b, c := all.corners(t)
			var inside vec
			for k := range inside {
				inside[k] = min(max(a[k], b[k], c[k]), box.High[k]) - max(min(a[k], b[k], c[k]), box.Low[k])
			}
			if inside[0] >= 0 && inside[1] >= 0 && inside[2] >= 0 {
				all.triangles = append(all.triangles, t)
				area += float64(min(b.Sub(*a).Cross(c.Sub(*a)).Len(), inside.LenSqr()) / 2)
				length += float64(inside.Len())
			}
		}
	}
	size := box.High.Sub(box.Low)
	volume := float64(size[0]) * float64(size[1]) * float64(size[2])
	return all, max(slices.Max(size[:])/maxSide, float32(max(math.Cbrt(volume/maxNodes), math.Sqrt(area/maxArea), length/maxLength)))
}

func (s *soup) corners(t triangle) (a, b, c *vec) {
	return &s.points[t.corners[0]], &s.points[t.corners[1]], &s.points[t.corners[2]]
}
