package geom

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// none stands for a missing vertex, corner or triangle.
const none = -1

// unwatched is the link of a vertex that is on no triangle's list.
const unwatched = -2

// A surface is a mesh that can be edited, with the samples of the original that it is held to.
//
// Its vertices are the input's, with equal ones merged. Those at one position make a point, which has the
// number of the first of them. Every vertex that the mesh no longer uses is a sample.
type surface struct {
	triangles []triangle
	alive     int // triangles not removed

	// Of vertices.
	positions []vec // in unit space
	normals   []vec
	uvs       []mgl32.Vec2
	colors    []mgl32.Vec4
	kinds     []kind
	home      []int32  // a triangle at or near the sample; none while it is in use, or once it is forgotten
	link      []int32  // the next sample that its triangle watches, or unwatched
	retired   []int32  // how many triangles were alive when the mesh last used it
	source    []uint32 // the number in the input
	facing    []vec    // the way that the original faces there
	tangents  []tangentPlane
	charts    []chart // only with UVs
	grain     []grain
	point     []int32

	corner []corner // of points: one of its corners, or none if it is not in use

	// The points at the far ends of the edges that leave point p in the original are neighbours[ends[p]:ends[p+1]].
	neighbours, ends []int32
}

// A triangle is linked to its neighbours, and watches some of the samples that it stands for.
type triangle struct {
	vertex  [3]int32  // vertex[0] is none once the triangle is removed
	twin    [3]corner // the same edge in the neighbour; once removed, twin[0] is in a triangle that took its place
	samples int32     // the head of a list
	lost    float32   // see keepsCoverage
}

func (t *triangle) removed() bool { return t.vertex[0] == none }

// A corner is 4*triangle + 0, 1 or 2. It also names the edge from there to the next corner.
type corner int32

func cornerOf(triangle int32, k int) corner { return corner(triangle<<2) | corner(k) }
func (c corner) triangle() int32            { return int32(c >> 2) }
func (c corner) next() corner               { return c&^3 | 0b00_10_01>>(uint(c&3)*2)&3 }
func (c corner) previous() corner           { return c&^3 | 0b01_00_10>>(uint(c&3)*2)&3 }

// A kind says how freely a vertex may be changed.
type kind uint8

const (
	plain   kind = iota
	seam         // shares its point with other vertices, and may only slide along the seam
	border       // may only slide along the border
	tangled      // where sheets meet; it stays
)

func (s *surface) vertexAt(c corner) int32 { return s.triangles[c>>2].vertex[c&3] }
func (s *surface) pointAt(c corner) int32  { return s.pointOf(s.vertexAt(c)) }
func (s *surface) twin(c corner) corner    { return s.triangles[c>>2].twin[c&3] }

// pointOf is s.point[v], which for most vertices needs no look into memory.
func (s *surface) pointOf(v int32) int32 {
	if int(v) < len(s.corner) {
		return v
	}
	return s.point[v]
}

func (s *surface) join(a, b corner) {
	if a != none {
		s.triangles[a>>2].twin[a&3] = b
	}
	if b != none {
		s.triangles[b>>2].twin[b&3] = a
	}
}

// newSurface returns the surface of a mesh, whose triangles keep their numbers, and whether every edge has a twin.
func newSurface(in *Input, space unitSpace) (s *surface, paired bool) {
	vertexOf, points := weld(in.Positions, space)
	s = &surface{positions: points, corner: make([]corner, len(points))}
	s.mergeVertices(in, vertexOf)
	s.triangles = make([]triangle, len(in.Indices)/3)
	s.alive = len(s.triangles)
	for i := range s.triangles {
		v := in.Indices[3*i:]
		s.triangles[i] = triangle{
			vertex: [3]int32{vertexOf[v[0]], vertexOf[v[1]], vertexOf[v[2]]}, twin: [3]corner{none, none, none}, samples: none,
		}
	}
	paired = s.connect()
	s.home = slices.Repeat([]int32{none}, len(s.positions))
	s.link, s.retired = slices.Repeat([]int32{unwatched}, len(s.positions)), make([]int32, len(s.positions))
	return s, paired
}

// closed is Closed for a surface that has not been edited.
func (s *surface) closed(paired bool) bool {
	return (paired || watertight(s.faces, len(s.corner))) && outward(s.faces, s.positions[:len(s.corner)])
}

// faces yields the triangles that have three distinct points.
func (s *surface) faces(yield func(face) bool) {
	for i := range s.triangles {
		if f := s.face(i); !f.collapsed() && !yield(f) {
			return
		}
	}
}

func (s *surface) face(triangle int) face {
	v := &s.triangles[triangle].vertex
	return face{s.point[v[0]], s.point[v[1]], s.point[v[2]]}
}

// mergeVertices makes the surface's vertices, and turns each entry of vertexOf from a point into a vertex.
func (s *surface) mergeVertices(in *Input, vertexOf []int32) {
	const patience = 16 // at a pole with thousands of vertices, only the latest are compared
	points := len(s.positions)
	s.source, s.point, s.kinds = make([]uint32, points, points+points/16), make([]int32, 0, points+points/16), make([]kind, points)
	others := slices.Repeat([]int32{none}, points) // lists of the vertices at a point
	for i, p := range vertexOf {
		if int(p) == len(s.point) { // points are numbered in order of first use
			s.source[p], s.point = uint32(i), append(s.point, p)
			continue
		}
		v := p
		for n := 0; v != none && !in.alike(s.source[v], uint32(i)); n++ {
			if v = others[v]; n == patience {
				v = none
			}
		}
		if v == none {
			v = int32(len(s.source))
			others = append(others, others[p])
			others[p], s.kinds[p] = v, seam
			s.source, s.kinds, s.positions = append(s.source, uint32(i)), append(s.kinds, seam), append(s.positions, s.positions[p])
		}
		vertexOf[i] = v
	}
	s.point = append(s.point, make([]int32, len(s.source)-points)...)
	for p := range int32(points) {
		for v := others[p]; v != none; v = others[v] {
			s.point[v] = p
		}
	}
	s.normals = gather(in.Normals, s.source, func(n mgl32.Vec3) vec { return vecOf(n).unit() })
	s.uvs = gather(in.UVs, s.source, func(uv mgl32.Vec2) mgl32.Vec2 { return uv })
	s.colors = gather(in.Colors, s.source, func(c mgl32.Vec4) mgl32.Vec4 { return c })
}

func gather[From, To any](values []From, at []uint32, convert func(From) To) []To {
	if len(values) == 0 {
		return nil
	}
	picked := make([]To, len(at))
	for i, v := range at {
		picked[i] = convert(values[v])
	}
	return picked
}

// alike reports whether two vertices at one position look the same.
func (in *Input) alike(a, b uint32) bool {
	const normal, uv, color = 0.04, 1e-6, 1e-3
	return (len(in.Normals) == 0 || vecOf(in.Normals[a]).unit().sub(vecOf(in.Normals[b]).unit()).square() < normal*normal) &&
		(len(in.UVs) == 0 || in.UVs[a].Sub(in.UVs[b]).LenSqr() < uv*uv) &&
		(len(in.Colors) == 0 || in.Colors[a].Sub(in.Colors[b]).LenSqr() < color*color)
}

// connect joins triangles across their edges and finds the kinds of the vertices. It reports whether every edge
// found its twin.
func (s *surface) connect() (paired bool) {
	ends := make([]int32, len(s.corner)+2)
	for i := range s.triangles {
		if f := s.face(i); !f.collapsed() {
			ends[f[0]+2]++
			ends[f[1]+2]++
			ends[f[2]+2]++
		}
	}
	for p := 2; p < len(ends); p++ {
		ends[p] += ends[p-1]
	}
	corners := make([]corner, ends[len(ends)-1])
	s.neighbours, s.ends = make([]int32, len(corners)), ends
	for i := range s.triangles {
		if f := s.face(i); !f.collapsed() {
			for k, ahead := range [...]int32{f[1], f[2], f[0]} {
				end := &ends[f[k]+1]
				corners[*end], s.neighbours[*end] = cornerOf(int32(i), k), ahead
				*end++
			}
		}
	}
	around := func(p int) []corner { return corners[ends[p]:ends[p+1]] }
	edges := make([]edgeTally, len(s.corner))
	for p := range s.corner {
		s.pairEdges(around(p), s.neighbours[ends[p]:], edges)
	}
	paired = true
	for p := range s.corner {
		s.classify(int32(p), around(p))
		paired = paired && s.kinds[p] < border
	}
	for v, p := range s.point {
		s.kinds[v] = s.kinds[p]
	}
	return paired
}

// An edgeTally counts the edges between one point and another.
type edgeTally struct {
	out, in uint8 // they stop at 2
	inward  corner
}

// pairEdges finds the twins of the edges that leave one point. It leaves edges, by far end, zero as it found it.
func (s *surface) pairEdges(corners []corner, neighbours []int32, edges []edgeTally) {
	for i, c := range corners {
		ahead, behind := &edges[neighbours[i]], &edges[s.pointAt(c.previous())]
		ahead.out, behind.in, behind.inward = min(ahead.out+1, 2), min(behind.in+1, 2), c.previous()
	}
	paired := true
	for i, c := range corners {
		e := &edges[neighbours[i]]
		if e.out == 1 && e.in == 1 {
			s.triangles[c>>2].twin[c&3] = e.inward
		} else {
			paired = false
		}
		*e = edgeTally{}
	}
	for i := 0; i < len(corners) && !paired; i++ {
		edges[s.pointAt(corners[i].previous())] = edgeTally{}
	}
}

func (s *surface) classify(p int32, corners []corner) {
	if len(corners) == 0 {
		s.corner[p] = none
		return
	}
	first := corners[0]
	for _, c := range corners {
		if s.twin(c) == none {
			first, s.kinds[p] = c, border
		}
	}
	s.corner[p] = first
	count := 1
	for c := s.twin(first.previous()); c != none && c != first; c = s.twin(c.previous()) {
		count++
	}
	if count != len(corners) {
		s.kinds[p] = tangled
	}
}

// maxFan bounds the work on one point. A busier one waits until its neighbours have merged.
const maxFan = 32

// fan appends the corners at point p, counter-clockwise and starting at the border if there is one. It appends
// nothing if p is tangled or too busy.
func (s *surface) fan(fan []corner, p int32) []corner {
	first, start := s.corner[p], len(fan)
	switch s.kinds[p] {
	case tangled:
		return fan
	case border:
		for n := 0; s.twin(first) != none; n++ {
			if first = s.twin(first).next(); n == maxFan {
				return fan
			}
		}
	}
	for c := first; len(fan)-start < maxFan; {
		fan = append(fan, c)
		if c = s.twin(c.previous()); c == first || c == none {
			return fan
		}
	}
	return fan[:start]
}

// heir returns triangle t, or the one that has taken its place.
func (s *surface) heir(t int32) int32 {
	for s.triangles[t].removed() {
		t = s.triangles[t].twin[0].triangle()
	}
	return t
}

// pack closes the gaps that removed triangles left, and renumbers the triangles named in s.home and in homes.
func (s *surface) pack(homes []int32) {
	kept := int32(0)
	for i := range s.triangles {
		if t := &s.triangles[i]; !t.removed() {
			t.samples = kept // lists are made anew after packing, so the field is free to hold the new number
			kept++
		}
	}
	for _, list := range [...][]int32{s.home, homes} {
		for i, t := range list {
			if t != none {
				list[i] = s.triangles[s.heir(t)].samples
			}
		}
	}
	renumber := func(corners []corner) {
		for i, c := range corners {
			if c != none {
				corners[i] = cornerOf(s.triangles[c>>2].samples, int(c&3))
			}
		}
	}
	renumber(s.corner)
	for i := range s.triangles {
		if t := &s.triangles[i]; !t.removed() {
			renumber(t.twin[:])
		}
	}
	s.triangles = slices.DeleteFunc(s.triangles, func(t triangle) bool { return t.vertex[0] == none })
	for i := range s.triangles {
		s.triangles[i].samples = none
	}
}
