package geom

import "math"

// Where a surface is smooth, how far an edge sags from it follows from the tangent planes at the edge's ends, as it
// does for a cubic curve. That costs two dot products, where samples and tracing cost thousands.

// A tangentPlane is the original's tangent plane at a vertex, with what has been learnt about the triangles there.
type tangentPlane struct {
	position vec
	normal   vec     // on the vertex's own side of a seam; zero at a crease
	error    float32 // how far those triangles lie from the original
	excess   float32 // how much of that their tangents do not predict, such as noise and a texture's slip
}

const (
	creaseCosine = 0.75 // between a vertex's normal and each of its triangles'
	bendCosine   = 0.5  // between the normals at an edge's ends, down to which its sag is predicted
)

// findTangents sets the tangents of a surface that has not been edited, and the way that it faces at each point.
func (s *surface) findTangents() {
	s.tangents, s.facing = make([]tangentPlane, len(s.source)), make([]vec, len(s.source))
	for i := range s.triangles {
		normal := s.normalOf(&s.triangles[i])
		for _, v := range &s.triangles[i].vertex {
			s.tangents[v].normal = s.tangents[v].normal.add(normal)
		}
	}
	for v, p := range s.point {
		t := &s.tangents[v]
		s.facing[p] = s.facing[p].add(t.normal)
		t.position, t.normal = s.positions[v], t.normal.unit()
	}
	for p := range s.corner {
		s.facing[p] = s.facing[p].unit()
	}
	for v, p := range s.point {
		if s.facing[v] = s.facing[p]; s.kinds[v] == tangled {
			s.tangents[v].normal = vec{}
		}
	}
	for i := range s.triangles {
		normal := s.normalOf(&s.triangles[i])
		least := creaseCosine * sqrt(normal.square())
		for _, v := range &s.triangles[i].vertex {
			if s.tangents[v].normal.dot(normal) < least {
				s.tangents[v].normal = vec{}
			}
		}
	}
}

// A grain is the range of the middle heights over the original's own edges at a vertex. The original lies that far under
// the smooth shape, which on a saddle adds to the sag of a new edge that crosses one of them.
type grain struct{ low, high float32 }

// findGrain sets the grain of a surface that has not been edited.
func (s *surface) findGrain() {
	s.grain = make([]grain, len(s.source))
	for i := range s.triangles {
		v := &s.triangles[i].vertex
		a, b, c := &s.tangents[v[0]], &s.tangents[v[1]], &s.tangents[v[2]]
		var low, high float32 // both as sizes
		for _, middle := range [...]float32{bowOf(a, b).middle, bowOf(b, c).middle, bowOf(c, a).middle} {
			low, high = greater(low, (abs(middle)-middle)/2), greater(high, (abs(middle)+middle)/2)
		}
		for _, at := range v {
			g := &s.grain[at]
			g.low, g.high = -greater(abs(g.low), low), greater(g.high, high)
		}
	}
}

// worstSag returns the square of the most that the edge from a to b is predicted to lie from the original's own triangles.
func (s *surface) worstSag(a, b int32) float32 {
	bow, g := bowOf(&s.tangents[a], &s.tangents[b]), s.grain[a]
	over := greater(abs(bow.middle-g.low), abs(bow.middle-g.high))
	return bow.square - bow.middle*bow.middle + over*over
}

// A chart is how the original moves with its texture's coordinates at a vertex. It is zero if they do not change there.
type chart struct{ alongU, alongV vec }

// findCharts sets the charts of a surface that has not been edited, if it has UVs.
func (s *surface) findCharts() {
	if s.uvs == nil {
		return
	}
	s.charts = make([]chart, len(s.source))
	areas := make([]float32, len(s.source))
	for i := range s.triangles {
		v := &s.triangles[i].vertex
		ab, ac := s.positions[v[1]].sub(s.positions[v[0]]), s.positions[v[2]].sub(s.positions[v[0]])
		bu, bv := s.uvStep(v[0], v[1])
		cu, cv := s.uvStep(v[0], v[2])
		alongU, alongV := ab.scale(cv).sub(ac.scale(bv)), ac.scale(bu).sub(ab.scale(cu))
		for _, at := range v {
			c := &s.charts[at]
			c.alongU, c.alongV, areas[at] = c.alongU.add(alongU), c.alongV.add(alongV), areas[at]+bu*cv-bv*cu
		}
	}
	for v, area := range areas {
		c := &s.charts[v]
		if abs(area) > 1e-30 {
			c.alongU, c.alongV = c.alongU.scale(1/area), c.alongV.scale(1/area)
		} else {
			*c = chart{}
		}
	}
}

func (s *surface) uvStep(from, to int32) (u, v float32) {
	a, b := &s.uvs[from], &s.uvs[to]
	return b[0] - a[0], b[1] - a[1]
}

// likelySlip returns the square of how far the middle of an edge is predicted to lie from where the original shows
// its texel: a quarter of how far the chart at one end misses the other.
func (s *surface) likelySlip(a, b int32) float32 {
	u, v := s.uvStep(a, b)
	c := &s.charts[a]
	return s.tangents[b].position.sub(s.tangents[a].position).sub(c.alongU.scale(u)).sub(c.alongV.scale(v)).square() / 16
}

// A bow is how the original is predicted to lie over an edge.
type bow struct {
	middle float32 // its height there
	square float32 // of its greatest height, of either sign
}

func bowOf(a, b *tangentPlane) bow {
	x, y, z := b.position.x-a.position.x, b.position.y-a.position.y, b.position.z-a.position.z
	return bowFrom(x*b.normal.x+y*b.normal.y+z*b.normal.z, x*a.normal.x+y*a.normal.y+z*a.normal.z)
}

// bowFrom takes an edge's components along the normals at its end and at its start.
func bowFrom(end, start float32) bow {
	const skewWeight = 0.005 // the cubic term's, fitted between a pure S-curve's 0.0023 and an arc's 0.0078
	middle, skew := (end-start)/8, end+start
	return bow{middle, middle*middle + skewWeight*skew*skew}
}

// dome returns the square of the greatest height over a triangle: that over an edge, or over the centre.
func dome(a, b, c bow) float32 {
	centre := (a.middle + b.middle + c.middle) * (4.0 / 9)
	return greater(greater(a.square, b.square), greater(c.square, centre*centre))
}

// greater is max for numbers that are not negative. It needs neither a branch nor a test for NaN.
func greater(a, b float32) float32 {
	return math.Float32frombits(max(math.Float32bits(a), math.Float32bits(b)))
}

// easy reports whether quick edits can remove these vertices.
func (s *surface) easy(v *[3]int32) bool {
	return s.kinds[v[0]]|s.kinds[v[1]]|s.kinds[v[2]] == plain && s.smooth(v)
}

// mostlySmooth reports whether the surface samples a smooth shape, as scans and sculptures do. One that was modelled
// face by face is mostly creases and seams, and its tangents say little.
func (s *surface) mostlySmooth() bool {
	const stride = 7
	easy := 0
	for i := 0; i < len(s.triangles); i += stride {
		if s.easy(&s.triangles[i].vertex) {
			easy += stride
		}
	}
	return 10*easy >= 9*len(s.triangles)
}

// smooth reports whether the tangents at these vertices predict the original between them.
func (s *surface) smooth(v *[3]int32) bool {
	a, b, c := s.tangents[v[0]].normal, s.tangents[v[1]].normal, s.tangents[v[2]].normal
	return a.dot(b) >= bendCosine && b.dot(c) >= bendCosine && c.dot(a) >= bendCosine
}
