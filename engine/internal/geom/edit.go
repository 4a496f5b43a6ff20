package geom

import "slices"

// An edit is a change to a patch of the surface that can be priced before it is made.
type edit struct {
	facets  []facet  // the patch afterwards
	dying   []corner // the edge that collapses, in each triangle that has it
	flipped corner   // the edge that is turned, or none
	freed   []int32  // the vertices that become samples
	used    int32    // the sample that becomes a vertex, or none
	moves   []move
	cost    float32 // of the worst sample
}

// A move hands a sample to a facet.
type move struct {
	sample, facet int32
	cost          float32
}

func (e *edit) reset() {
	e.facets, e.dying, e.freed, e.moves = e.facets[:0], e.dying[:0], e.freed[:0], e.moves[:0]
	e.flipped, e.used, e.cost = none, none, 0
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
	return len(e.facets) > 0 && changes <= 2
}

func (e *edit) kills(c corner) bool {
	return len(e.dying) > 0 && (c>>2 == e.dying[0]>>2 || c>>2 == e.dying[len(e.dying)-1]>>2)
}

// planMove plans to put the plain vertices at corners onto a sample. They are one fan, or two if edge, between
// them, collapses.
func (s *surface) planMove(e *edit, corners []corner, edge corner, sample int32) bool {
	e.reset()
	if e.used = sample; edge != none {
		e.dying = append(e.dying, edge, s.twin(edge))
	}
	for _, c := range corners {
		e.free(s.vertexAt(c))
		if !e.kills(c) && !s.reseat(e, c, sample) {
			return false
		}
	}
	return true
}

// planFlip plans to replace an edge by the other diagonal of its two triangles.
func (s *surface) planFlip(e *edit, edge corner) bool {
	twin := s.twin(edge)
	if twin == none {
		return false
	}
	a, b, c, d := s.vertexAt(edge), s.vertexAt(twin), s.vertexAt(edge.previous()), s.vertexAt(twin.previous())
	if a != s.vertexAt(twin.next()) || b != s.vertexAt(edge.next()) || s.kinds[a] == tangled || s.kinds[b] == tangled {
		return false
	}
	e.reset()
	e.flipped = edge
	for _, side := range [...][2]corner{{edge, twin}, {twin, edge}} {
		near, far := side[0], side[1]
		f := e.add(near.triangle(), uint8(uint32(s.twin(near.previous()))>>31|uint32(s.twin(far.next()))>>31<<1))
		normal := s.shape(f, s.vertexAt(near.previous()), s.vertexAt(near), s.vertexAt(far.previous()))
		if !s.sound(f, normal, &s.triangles[near>>2]) || !s.sound(f, normal, &s.triangles[far>>2]) {
			return false
		}
	}
	var buffer [maxFan]corner
	fan := s.fan(buffer[:0], s.point[c])
	return len(fan) > 0 && s.point[c] != s.point[d] && !slices.ContainsFunc(fan, func(k corner) bool {
		return s.pointAt(k.next()) == s.point[d] || s.pointAt(k.previous()) == s.point[d]
	})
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
				settled = s.kinds[sample] == plain && (best.cost <= e.cost || best.cost <= 4*best.shape)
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
	e.moves = append(e.moves, move{sample, int32(at), best.cost})
	if best.cost > e.cost {
		e.cost = best.cost
	}
}

// apply makes an edit that has been priced.
func (s *surface) apply(e *edit) {
	if edge := e.flipped; edge != none {
		twin := s.twin(edge)
		outer := [...]corner{s.twin(edge.previous()), s.twin(twin.next()), s.twin(twin.previous()), s.twin(edge.next())}
		for i, c := range outer {
			s.join(cornerOf(e.facets[i/2].triangle, i%2), c)
		}
		s.join(cornerOf(edge.triangle(), 2), cornerOf(twin.triangle(), 2))
	}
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
		s.home[e.used] = none
	}
	for i := range e.facets {
		f := &e.facets[i]
		t := &s.triangles[f.triangle]
		t.vertex, t.samples, t.cost = f.vertex, none, 0
		for k, v := range f.vertex {
			s.corner[s.point[v]] = cornerOf(f.triangle, k)
		}
	}
	for _, m := range e.moves {
		s.watch(e.facets[m.facet].triangle, m.sample, m.cost)
	}
}

// watch puts a sample on a triangle's list.
func (s *surface) watch(triangle, sample int32, cost float32) {
	t := &s.triangles[triangle]
	s.home[sample], s.link[sample], t.samples = triangle, t.samples, sample
	if cost > t.cost {
		t.cost = cost
	}
}
