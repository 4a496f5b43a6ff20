package geom

import "slices"

// An edit is the collapse of an edge, which can be priced before it is made.
type edit struct {
	facets     []facet  // the patch afterwards
	dying      []corner // the edge that collapses, in each triangle that has it
	freed      []int32  // the vertices that become samples
	used       int32    // the sample that becomes a vertex, or none
	moves      []move
	tolerance  float32 // a sample that costs no more on one facet looks for no better
	cost       float32 // of the worst sample
	sag        float32 // of the worst new edge that was traced
	area, lost float32 // of the patch afterwards: see keepsCoverage
}

// A move hands a sample to a triangle.
type move struct{ sample, triangle int32 }

func (e *edit) reset() {
	e.facets, e.dying, e.freed, e.moves = e.facets[:0], e.dying[:0], e.freed[:0], e.moves[:0]
	e.used, e.cost, e.sag = none, 0, 0
}

func (e *edit) free(vertex int32) {
	if !slices.Contains(e.freed, vertex) {
		e.freed = append(e.freed, vertex)
	}
}

func (e *edit) add(triangle int32, borders uint8) *facet {
	e.facets = slices.Grow(e.facets, 1)[:len(e.facets)+1]
	f := &e.facets[len(e.facets)-1]
	f.triangle, f.borders = triangle, borders
	return f
}

// normalOf returns the normal of a triangle at twice its area.
func (s *surface) normalOf(t *triangle) vec {
	a := s.positions[t.vertex[0]]
	return s.positions[t.vertex[1]].sub(a).cross(s.positions[t.vertex[2]].sub(a))
}

// sound reports whether f, which has this normal, may replace triangle old: it neither turns over nor shrinks to a line.
func (s *surface) sound(f *facet, normal vec, old *triangle) bool {
	const turn, thinness, lean = 0.3, 1e-4, 0.6
	square, before := normal.square(), s.normalOf(old)
	if f.bias != 0 {
		return false
	}
	normal = normal.scale(1 / sqrt(square))
	if d := normal.dot(before); d < 0 || d*d < turn*turn*before.square() {
		return false
	}
	if edges := f.ab.square() + f.ac.square(); square < thinness*thinness*edges*edges {
		return false
	}
	// Small turns could add up, so the facet must also agree with the way that the original faces there.
	facing := s.facingOf(&f.vertex)
	if d := normal.dot(facing); d > 0 && d*d > lean*lean*facing.square() {
		return true
	}
	return normal.dot(facing.unit()) >= before.unit().dot(s.facingOf(&old.vertex).unit())-1e-4
}

func (s *surface) facingOf(v *[3]int32) vec {
	return s.facing[v[0]].add(s.facing[v[1]]).add(s.facing[v[2]])
}

// reseat adds the triangle of corner c to e with another vertex there, and reports whether it is sound.
func (s *surface) reseat(e *edit, c corner, vertex int32) bool {
	t := &s.triangles[c>>2]
	f := e.add(c.triangle(), t.borders())
	for _, d := range e.dying { // the two other edges of a dying triangle become one
		if ahead, behind := s.twin(d.next()), s.twin(d.previous()); ahead == none && behind.triangle() == f.triangle {
			f.borders |= 1 << (behind & 3)
		} else if behind == none && ahead.triangle() == f.triangle {
			f.borders |= 1 << (ahead & 3)
		}
	}
	f.moved = uint8(c & 3)
	var normal vec
	switch c & 3 {
	case 0:
		normal = s.shape(f, vertex, t.vertex[1], t.vertex[2])
	case 1:
		normal = s.shape(f, t.vertex[0], vertex, t.vertex[2])
	default:
		normal = s.shape(f, t.vertex[0], t.vertex[1], vertex)
	}
	return s.sound(f, normal, t)
}

// planCollapse plans to merge the point with this fan into its neighbour at the other end of edge, which may run
// either way. Seams survive, since each vertex must find one to become on its own side.
func (s *surface) planCollapse(e *edit, fan []corner, edge corner) bool {
	e.reset()
	from, to := [2]int32{s.vertexAt(edge), none}, [2]int32{s.vertexAt(edge.next()), none}
	e.dying = append(e.dying, edge)
	if twin := s.twin(edge); twin != none {
		e.dying = append(e.dying, twin)
		from[1], to[1] = s.vertexAt(twin.next()), s.vertexAt(twin)
	} else if s.point[from[0]] != s.pointAt(fan[0]) {
		from, to = to, from
	}
	if from[0] == from[1] && to[0] != to[1] {
		return false
	}
	changes := 0
	for i, c := range fan {
		v := s.vertexAt(c)
		if v != from[0] && v != from[1] {
			return false
		}
		if i > 0 && v != s.vertexAt(fan[i-1]) {
			changes++
		}
		e.free(v)
		if e.kills(c) {
			continue
		}
		if v == from[0] && !s.reseat(e, c, to[0]) || v != from[0] && !s.reseat(e, c, to[1]) {
			return false
		}
	}
	return len(e.facets) > 0 && changes <= 2 && s.keepsCoverage(e)
}

func (e *edit) kills(c corner) bool {
	return c>>2 == e.dying[0]>>2 || c>>2 == e.dying[len(e.dying)-1]>>2
}

// planMerge plans to merge the plain points at both ends of edge onto a sample. Corners holds both their fans.
func (s *surface) planMerge(e *edit, corners []corner, edge corner, sample int32) bool {
	e.reset()
	e.used, e.dying = sample, append(e.dying, edge, s.twin(edge))
	for _, c := range corners {
		e.free(s.vertexAt(c))
		if !e.kills(c) && !s.reseat(e, c, sample) {
			return false
		}
	}
	return s.keepsCoverage(e)
}

// price hands every sample of the patch to a facet, and sets the edit's cost. It gives up once that reaches limit.
func (s *surface) price(e *edit, limit float32) bool {
	for _, v := range e.freed {
		if s.place(e, v, 0); e.cost >= limit {
			return false
		}
	}
	for _, c := range e.dying {
		if !s.placeAll(e, c.triangle(), 0, limit) {
			return false
		}
	}
	for i := range e.facets {
		if !s.placeAll(e, e.facets[i].triangle, i, limit) {
			return false
		}
	}
	return true
}

// priceEdges raises the cost of a priced edit to the sag of its new edges, leaving out those that look to be under
// floor. It gives up once the cost reaches limit.
func (t *tracer) priceEdges(e *edit, limit, floor float32) bool {
	for i := range e.facets {
		f := &e.facets[i]
		a, b := f.vertex[f.moved], f.vertex[(f.moved+1)%3]
		if f.borders>>f.moved&1 != 0 || floor > 0 && t.likelySag(a, b) < floor {
			continue
		}
		e.sag = max(e.sag, t.sag(a, b))
		e.cost = max(e.cost, e.sag)
		if behind := (f.moved + 2) % 3; t.kinds[a] != plain && f.borders>>behind&1 == 0 { // each side of a seam has its own paint
			e.cost = max(e.cost, t.sag(a, f.vertex[behind]))
		}
		if e.cost >= limit {
			return false
		}
	}
	return true
}

func (s *surface) placeAll(e *edit, triangle int32, guess int, limit float32) bool {
	for sample := s.triangles[triangle].samples; sample != none; sample = s.link[sample] {
		if sample == e.used {
			continue
		}
		if s.place(e, sample, guess); e.cost >= limit {
			return false
		}
	}
	return true
}

// place hands a sample to the facet that shows it best, trying facet guess first.
func (s *surface) place(e *edit, sample int32, guess int) {
	best, at, settled := noMatch, guess, false
	if s.kinds[sample] != border {
		p := s.positions[sample]
		for range e.facets {
			if b, c := e.facets[at].project(p); inside(b, c) {
				best = s.missAt(&e.facets[at], sample, b, c)
				settled = s.kinds[sample] == plain && best.cost <= e.tolerance
				break
			}
			if at++; at == len(e.facets) {
				at = 0
			}
		}
	}
	if !settled { // over a ridge or the patch's rim, or perhaps on the wrong side of a seam
		for i := range e.facets {
			if m := s.missOn(&e.facets[i], sample, best.cost); m.cost < best.cost {
				best, at = m, i
			}
		}
	}
	e.moves = append(e.moves, move{sample, e.facets[at].triangle})
	if best.cost > e.cost {
		e.cost = best.cost
	}
}

// apply makes an edit that has been priced.
func (s *surface) apply(e *edit) {
	for _, c := range e.dying {
		ahead, behind := s.twin(c.next()), s.twin(c.previous())
		s.join(ahead, behind)
		t := &s.triangles[c>>2]
		t.vertex[0], t.twin[0] = none, max(ahead, behind)
		s.alive--
	}
	for _, v := range e.freed {
		s.corner[s.point[v]], s.retired[v] = none, int32(s.alive)
	}
	if e.used != none {
		s.home[e.used], s.link[e.used] = none, unwatched
	}
	for i := range e.facets {
		f := &e.facets[i]
		t := &s.triangles[f.triangle]
		t.vertex, t.samples, t.lost = f.vertex, none, e.lostBy(f)
		for k, v := range f.vertex {
			s.corner[s.point[v]], s.tangents[v].error = cornerOf(f.triangle, k), max(s.tangents[v].error, sqrt(e.cost))
		}
	}
	for _, m := range e.moves {
		s.watch(m.triangle, m.sample)
	}
}

// watch puts a sample on a triangle's list.
func (s *surface) watch(triangle, sample int32) {
	t := &s.triangles[triangle]
	s.home[sample], s.link[sample], t.samples = triangle, t.samples, sample
}
