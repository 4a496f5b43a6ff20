package geom

// A distance alone does not bound how much of the picture a thin part covers: a slat loses half of its area, and a
// wire a third of its width, while no point moves farther than the part is wide. So each triangle carries the area that
// edits have cost it at borders and round tight bends, where area is coverage.

const (
	maxAreaLoss = 0.1  // of a patch
	tightBend   = 0.35 // the cosine between the normals at an edge's ends, below which it spans a thin part
)

// keepsCoverage reports whether a planned edit leaves its patch about the area that it had in the original.
func (s *surface) keepsCoverage(e *edit) bool {
	e.lost, e.area = 0, 0
	exposed := s.kinds[e.freed[0]] == border
	for _, c := range e.dying {
		e.lost += s.triangles[c>>2].lost
	}
	for i := range e.facets {
		f := &e.facets[i]
		e.lost += s.triangles[f.triangle].lost
		exposed = exposed || s.facing[f.vertex[f.moved]].dot(s.facing[f.vertex[(f.moved+1)%3]]) < tightBend
	}
	if !exposed && e.lost == 0 {
		return true
	}
	var before float32
	for _, c := range e.dying {
		before += sqrt(s.normalOf(&s.triangles[c>>2]).square())
	}
	for i := range e.facets {
		before += sqrt(s.normalOf(&s.triangles[e.facets[i].triangle]).square())
		e.area += e.facets[i].area()
	}
	if !exposed {
		return true
	}
	e.lost += before - e.area
	return abs(e.lost) <= maxAreaLoss*(e.area+e.lost)
}

// lostBy returns a facet's share of the area that an edit's patch has lost.
func (e *edit) lostBy(f *facet) float32 {
	if e.lost == 0 {
		return 0
	}
	return e.lost * f.area() / e.area
}

// area returns twice the facet's.
func (f *facet) area() float32 { return sqrt(f.ab.cross(f.ac).square()) }
