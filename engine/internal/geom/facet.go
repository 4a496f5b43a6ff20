package geom

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

const infinity = float32(math.MaxFloat32)

// normalLength is the distance, in unit space, that is as bad as a normal that is one radian off.
const normalLength = 0.025

// A facet is a triangle made ready for measuring samples against it.
type facet struct {
	a, ab, ac vec
	toB, toC  vec     // the gradients of the weights of b and c
	bias      float32 // -1 for a triangle with no area, which puts every sample outside it
	vertex    [3]int32
	borders   uint8 // a bit for each edge that has no twin
	moved     uint8 // in an edit, the corner that has a new vertex
	easy      bool  // in a gauge: its vertices are plain and smooth, so quick edits need none of its samples
	triangle  int32
}

// shape sets the facet's vertices, and returns its normal at twice its area.
func (s *surface) shape(f *facet, a, b, c int32) vec {
	f.vertex[0], f.vertex[1], f.vertex[2] = a, b, c
	f.a = s.positions[a]
	f.ab, f.ac = s.positions[b].sub(f.a), s.positions[c].sub(f.a)
	normal := f.ab.cross(f.ac)
	if square := normal.square(); square > 1e-32 {
		n := normal.scale(1 / square)
		f.toB, f.toC, f.bias = f.ac.cross(n), n.cross(f.ab), 0
	} else {
		f.toB, f.toC, f.bias = vec{}, vec{}, -1
	}
	return normal
}

// load makes f the facet of triangle t.
func (s *surface) load(f *facet, t int32) {
	tri := &s.triangles[t]
	f.triangle, f.borders = t, tri.borders()
	s.shape(f, tri.vertex[0], tri.vertex[1], tri.vertex[2])
}

func (t *triangle) borders() uint8 {
	return uint8(uint32(t.twin[0])>>31 | uint32(t.twin[1])>>31<<1 | uint32(t.twin[2])>>31<<2)
}

// project returns the weights of b and c at the foot of p in the facet's plane.
func (f *facet) project(p vec) (b, c float32) {
	d := p.sub(f.a)
	return d.dot(f.toB) + f.bias, d.dot(f.toC)
}

func inside(b, c float32) bool {
	const slack = 1e-4 // samples often lie right on an edge
	return (math.Float32bits(b+slack)|math.Float32bits(c+slack)|math.Float32bits(1+slack-b-c))>>31 == 0
}

// beyond returns a bit for each edge that the foot with these weights lies outside of.
func (f *facet) beyond(b, c float32) uint8 {
	if f.bias != 0 {
		return 0b111
	}
	return uint8(math.Float32bits(c)>>31 | math.Float32bits(1-b-c)>>31<<1 | math.Float32bits(b)>>31<<2)
}

// onEdges returns the weights of the nearest place to p on a set of edges, and its squared distance.
func (f *facet) onEdges(p vec, edges uint8) (b, c, square float32) {
	d := p.sub(f.a)
	square = infinity
	if edges&1 != 0 {
		b, square = onSegment(d, f.ab)
	}
	if edges&2 != 0 {
		if t, q := onSegment(d.sub(f.ab), f.ac.sub(f.ab)); q < square {
			b, c, square = 1-t, t, q
		}
	}
	if edges&4 != 0 {
		if t, q := onSegment(d, f.ac); q < square {
			b, c, square = 0, t, q
		}
	}
	return b, c, square
}

func onSegment(p, edge vec) (t, square float32) {
	if along, length := p.dot(edge), edge.square(); along >= length {
		t = 1
	} else if along > 0 {
		t = along / length
	}
	return t, p.sub(edge.scale(t)).square()
}

// nearest returns the weights of the facet's nearest place to p.
func (f *facet) nearest(p vec) (b, c float32) {
	if b, c = f.project(p); !inside(b, c) {
		b, c, _ = f.onEdges(p, f.beyond(b, c))
	}
	return b, c
}

// A miss says how far a facet is from showing a sample. Each part is a squared distance, and includes the one before.
type miss struct {
	shape float32 // from the surface
	paint float32 // from where its texture and colour appear
	cost  float32 // with the turn of its normal
}

var noMatch = miss{infinity, infinity, infinity}

// missOn returns the miss of a sample at the nearest place on f, or noMatch if its cost is sure to reach limit.
func (s *surface) missOn(f *facet, sample int32, limit float32) miss {
	p := s.positions[sample]
	b, c := f.project(p)
	var square float32
	switch {
	case s.kinds[sample] == border: // else a notch in the border could be filled for nothing
		b, c, square = f.onEdges(p, f.borders)
	case !inside(b, c):
		b, c, square = f.onEdges(p, f.beyond(b, c))
	}
	if square >= limit {
		return noMatch
	}
	return s.missAt(f, sample, b, c)
}

// missAt returns the miss of a sample at the place on f with these weights.
func (s *surface) missAt(f *facet, sample int32, b, c float32) miss {
	offset := s.positions[sample].sub(f.a).sub(f.ab.scale(b)).sub(f.ac.scale(c))
	square := offset.square()
	m := miss{square, square, square}
	if s.painted() {
		p := s.paintOf(sample)
		if shift := s.paintMiss(f, &p, b, c, offset); shift > square {
			m.paint, m.cost = shift, shift
		}
	}
	if s.normals != nil {
		// Most samples pass a test that needs no square root.
		const weight = normalLength * normalLength
		n, want := s.normalAt(f, b, c), s.normals[sample]
		if n.dot(want) > 0 && n.cross(want).square()*2*weight <= m.cost*n.square() {
			return m
		}
		if n = n.unit(); n != (vec{}) && want != (vec{}) {
			m.cost = max(m.cost, n.sub(want).square()*weight)
		}
	}
	return m
}

func (s *surface) normalAt(f *facet, b, c float32) vec {
	return s.normals[f.vertex[0]].scale(1 - b - c).add(s.normals[f.vertex[1]].scale(b)).add(s.normals[f.vertex[2]].scale(c))
}

func (s *surface) painted() bool { return s.uvs != nil || s.colors != nil }

// A paint is what a place on the surface shows.
type paint struct {
	uv    mgl32.Vec2
	color mgl32.Vec4
}

func (s *surface) paintOf(vertex int32) (p paint) {
	if s.uvs != nil {
		p.uv = s.uvs[vertex]
	}
	if s.colors != nil {
		p.color = s.colors[vertex]
	}
	return p
}

// paintMiss takes a paint that belongs at an offset from the place on f with weights b and c. It returns the squared
// distance to where f shows that texel (Cohen, Olano and Manocha 1998, "Appearance-Preserving Simplification") or
// that colour, whichever is more.
func (s *surface) paintMiss(f *facet, p *paint, b, c float32, offset vec) (square float32) {
	const worst = 16 // across the whole of unit space
	if s.uvs != nil {
		uv, a, vb, vc := &p.uv, &s.uvs[f.vertex[0]], &s.uvs[f.vertex[1]], &s.uvs[f.vertex[2]]
		bu, bv, cu, cv := vb[0]-a[0], vb[1]-a[1], vc[0]-a[0], vc[1]-a[1]
		du, dv := uv[0]-a[0]-b*bu-c*cu, uv[1]-a[1]-b*bv-c*cv
		spread := bu*bu + bv*bv + cu*cu + cv*cv
		if area := bu*cv - bv*cu; abs(area) > 1e-5*spread {
			square = offset.sub(f.ab.scale((du*cv - dv*cu) / area)).sub(f.ac.scale((dv*bu - du*bv) / area)).square()
		} else { // the facet shows a line or a dot of the picture, as with a palette
			const texel = 1e-3
			square = (du*du + dv*dv) * (f.ab.square() + f.ac.square()) / (spread + texel*texel)
		}
	}
	if s.colors != nil {
		// A change of colour counts as the shift that would cause it, if the facet ran from black to white.
		var change float32
		for k, want := range &p.color {
			change = max(change, abs(s.colors[f.vertex[0]][k]*(1-b-c)+s.colors[f.vertex[1]][k]*b+s.colors[f.vertex[2]][k]*c-want))
		}
		square = max(square, change*change*max(f.ab.square(), f.ac.square(), f.ac.sub(f.ab).square()))
	}
	if square > 0 { // as it is not for NaN
		return min(square, worst)
	}
	return 0
}
