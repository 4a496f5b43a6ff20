package obj

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const (
	creaseCosine  = 0.766 // 40 degrees: in a file without smoothing groups, a sharper edge stays sharp
	maxNeighbours = 64    // of the faces around a vertex, only so many are compared with each
)

// area returns a vector along a face's normal, as long as twice its area.
func (g *geometry) area(face []corner) (sum mgl64.Vec3) {
	origin := g.positions[face[0].position]
	last := g.positions[face[1].position].Sub(origin)
	for _, c := range face[2:] {
		next := g.positions[c.position].Sub(origin)
		sum, last = sum.Add(last.Cross(next)), next
	}
	return sum
}

// A wedge is a face's corner, seen from its vertex.
type wedge struct{ element, corner int32 }

// A facet is a face's direction and size.
type facet struct {
	normal mgl32.Vec3
	area   float64
}

// A share is what one face adds to the normal at a vertex.
type share struct {
	corner, group int32
	normal        mgl32.Vec3
	weighted      mgl64.Vec3
}

// makeNormals gives a normal to each corner of a face that has none. Faces are smoothed across groups and materials.
func (g *geometry) makeNormals() {
	lacks := func(c corner) bool { return c.normal < 0 }
	if !slices.ContainsFunc(g.corners, lacks) {
		return
	}
	facets := make([]facet, len(g.elements))
	var smooth []int32
	for i, e := range g.elements {
		face := g.cornersOf(i)
		if g.parts[e.part].topology != scene.Triangles || !slices.ContainsFunc(face, lacks) {
			continue
		}
		area := g.area(face)
		facets[i] = facet{unit(area), area.Len()}
		if !g.smoothing || e.smoothing != 0 {
			smooth = append(smooth, int32(i))
			continue
		}
		for j := range face {
			g.setNormal(e.first+int32(j), facets[i].normal, len(g.normals)-1)
		}
	}
	if len(smooth) > 0 {
		g.smoothVertices(smooth, facets)
	}
}

func (g *geometry) smoothVertices(faces []int32, facets []facet) {
	wedges, starts := g.wedgesByVertex(faces)
	g.normals = slices.Grow(g.normals, len(g.positions))
	var shares []share
	for v := range g.positions {
		shares = shares[:0]
		for _, w := range wedges[starts[v]:starts[v+1]] {
			// By area too, so that a narrow bevel does not bend the broad face beside it.
			n, weight := facets[w.element].normal, facets[w.element].area*g.angleAt(w)
			weighted := mgl64.Vec3{float64(n[0]), float64(n[1]), float64(n[2])}.Mul(weight)
			shares = append(shares, share{w.corner, g.elements[w.element].smoothing, n, weighted})
		}
		if g.smoothing {
			g.smoothByGroup(shares)
		} else {
			g.smoothByAngle(shares)
		}
	}
}

// wedgesByVertex returns the corners of faces, with those at vertex v from starts[v] up to starts[v+1].
func (g *geometry) wedgesByVertex(faces []int32) (wedges []wedge, starts []int32) {
	vertex := func(c corner) int32 { return c.position }
	if !g.smoothing { // such files often repeat a position along a seam, or for every face
		first := geom.FirstEqual(len(g.positions), func(i int) mgl64.Vec3 { return g.positions[i] })
		vertex = func(c corner) int32 { return int32(first[c.position]) }
	}
	starts = make([]int32, len(g.positions)+2)
	for _, i := range faces {
		for _, c := range g.cornersOf(int(i)) {
			starts[vertex(c)+2]++
		}
	}
	for v := 1; v < len(starts); v++ {
		starts[v] += starts[v-1]
	}
	wedges = make([]wedge, starts[len(starts)-1])
	for _, i := range faces {
		for j, c := range g.cornersOf(int(i)) {
			next := &starts[vertex(c)+1]
			wedges[*next] = wedge{i, g.elements[i].first + int32(j)}
			*next++
		}
	}
	return wedges, starts
}

func (g *geometry) angleAt(w wedge) float64 {
	face := g.cornersOf(int(w.element))
	i := int(w.corner - g.elements[w.element].first)
	before, after := i-1, i+1
	if before < 0 {
		before = len(face) - 1
	} else if after == len(face) {
		after = 0
	}
	at := g.positions[face[i].position]
	a, b := g.positions[face[before].position].Sub(at), g.positions[face[after].position].Sub(at)
	return math.Atan2(a.Cross(b).Len(), a.Dot(b))
}

func (g *geometry) smoothByGroup(shares []share) {
	slices.SortStableFunc(shares, func(a, b share) int { return cmp.Compare(a.group, b.group) })
	for len(shares) > 0 {
		var sum mgl64.Vec3
		n := 0
		for ; n < len(shares) && shares[n].group == shares[0].group; n++ {
			sum = sum.Add(shares[n].weighted)
		}
		mean, since := unit(sum), len(g.normals)
		for _, s := range shares[:n] {
			if mean.Dot(s.normal) > 0.01 {
				g.setNormal(s.corner, mean, since)
			} else { // a face that is wound the other way, or a sheet's other side
				g.setNormal(s.corner, s.normal, since)
			}
		}
		shares = shares[n:]
	}
}

func (g *geometry) smoothByAngle(shares []share) {
	since, step := len(g.normals), 1+len(shares)/maxNeighbours
	var lastSum mgl64.Vec3
	var mean mgl32.Vec3
	for i := range shares {
		var sum mgl64.Vec3
		for j := i % step; j < len(shares); j += step {
			if shares[i].normal.Dot(shares[j].normal) >= creaseCosine {
				sum = sum.Add(shares[j].weighted)
			}
		}
		if sum != lastSum {
			lastSum, mean = sum, unit(sum)
		}
		if mean == (mgl32.Vec3{}) {
			g.setNormal(shares[i].corner, shares[i].normal, since)
		} else {
			g.setNormal(shares[i].corner, mean, since)
		}
	}
}

// setNormal gives n to a corner that has no normal. It reuses an equal one of the last few from since on.
func (g *geometry) setNormal(corner int32, n mgl32.Vec3, since int) {
	c := &g.corners[corner]
	if c.normal >= 0 {
		return
	}
	if n == (mgl32.Vec3{}) { // the face has no area, so any direction will do
		n = mgl32.Vec3{0, 1, 0}
	}
	for i := len(g.normals) - 1; i >= max(since, len(g.normals)-8, 0); i-- {
		if g.normals[i] == n {
			c.normal = int32(i)
			return
		}
	}
	c.normal, g.normals = int32(len(g.normals)), append(g.normals, n)
}
