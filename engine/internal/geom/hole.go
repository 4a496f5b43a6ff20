package geom

// A hole is what a quick edit fills with triangles round one vertex. Triangle i has the rim's vertices i and i+1.
type hole struct {
	count   int // of triangles
	corners [2 * maxRing]corner
	rim     [2 * maxRing]int32
	dying   corner // the edge that collapses, from the point that is removed
	centre  int32
	freed   []int32
	homes   [2]int32 // of the freed vertices
}

// extend adds a ring's triangles, but for the two that have its neighbour at.
func (h *hole) extend(r *ring, at int) {
	for range r.count - 1 {
		if at++; at == r.count {
			at = 0
		}
		h.corners[h.count], h.rim[h.count] = r.corners[at], r.vertices[at]
		h.count++
	}
	h.count--
}

// spokes returns the vertices that the centre gains an edge to.
func (h *hole) spokes() []int32 {
	if len(h.freed) == 1 {
		return h.rim[1:h.count]
	}
	return h.rim[:h.count]
}

// attempt fills the hole if that costs no more than tolerance. It returns the cost, or infinity if it cannot be done.
func (q *part) attempt(bound, tolerance float32) float32 {
	const normalWeight = 2 // one or two freed vertices see less of the normals' turn than many samples would
	h := &q.hole
	height, length, ok := q.survey()
	if !ok {
		return infinity
	}
	excess := greater(q.tangents[h.freed[0]].excess, q.tangents[h.freed[len(h.freed)-1]].excess)
	distance := min(height+excess, bound)
	cost := greater(distance*distance, tieBreak*length*length)
	var slip float32 // of colours, which nothing predicts
	for i, v := range h.freed {
		if cost > tolerance {
			return cost
		}
		var m miss
		m, h.homes[i] = q.missInHole(v)
		if cost = greater(cost, m.paint); m.cost > m.paint {
			cost = greater(cost, m.cost*normalWeight)
		}
		if distance = greater(distance, sqrt(m.paint)); q.colors != nil && m.paint > 2*m.shape {
			slip = greater(slip, m.paint)
		}
	}
	if cost > tolerance {
		return cost
	}
	if !q.keepsTopology() {
		return infinity
	}
	excess = max(excess, distance-height)
	sag := q.traceSpokes(max(2*excess, 3*sqrt(slip)), tolerance)
	if sag > tolerance {
		return sag
	}
	distance = greater(distance, sqrt(sag))
	q.fill(distance, max(excess, distance-height), tolerance)
	return cost
}

// traceSpokes returns the greatest true sag of the hole's new edges whose predicted one comes within a margin of the
// tolerance. It gives up past the tolerance.
func (q *part) traceSpokes(margin, tolerance float32) (greatest float32) {
	h := &q.hole
	floor := max(q.doubt*sqrt(tolerance)-margin, 0)
	floor *= floor
	for _, v := range h.spokes() {
		if q.worstSag(h.centre, v) >= floor || q.uvs != nil && q.likelySlip(h.centre, v) > min(floor, tolerance/2) {
			if greatest = greater(greatest, q.measureSag(h.centre, v)); greatest > tolerance {
				return greatest
			}
		}
	}
	q.maxSag = greater(q.maxSag, greatest)
	return greatest
}

// survey returns the greatest predicted height over the hole's new triangles and the square of their longest new
// edge, and reports whether they are sound and smooth.
func (q *part) survey() (height, length float32, ok bool) {
	const thinness, lean = 1e-3, 0.7
	h := &q.hole
	c, a := &q.tangents[h.centre], &q.tangents[h.rim[0]]
	toA := a.position.sub(c.position)
	bowA := bowFrom(toA.dot(a.normal), toA.dot(c.normal))
	for _, v := range h.rim[1 : h.count+1] {
		b := &q.tangents[v]
		toB := b.position.sub(c.position)
		normal, facing := toA.cross(toB), a.normal.add(b.normal).add(c.normal)
		area, agreement, edge := normal.square(), normal.dot(facing), toB.square()
		if agreement <= 0 || agreement*agreement < lean*lean*area*facing.square() || area < thinness*thinness*edge*toA.square() ||
			b.normal.dot(c.normal) < bendCosine {
			return 0, 0, false
		}
		across := toB.sub(toA)
		bowB := bowFrom(toB.dot(b.normal), toB.dot(c.normal))
		height = greater(height, dome(bowA, bowB, bowFrom(across.dot(b.normal), across.dot(a.normal))))
		a, toA, bowA, length = b, toB, bowB, greater(length, edge)
	}
	return sqrt(height), length, true
}

// missInHole returns the miss of a freed vertex on the hole's new triangles, and the one that it lies on.
func (q *part) missInHole(v int32) (miss, int32) {
	h, t := &q.hole, &q.tangents[v]
	centre := q.tangents[h.centre].position
	side := t.normal.cross(t.position.sub(centre))
	at, before := 0, q.tangents[h.rim[0]].position.sub(centre).dot(side)
	for ; at < h.count-1; at++ {
		after := q.tangents[h.rim[at+1]].position.sub(centre).dot(side)
		if before <= 0 && after >= 0 {
			break
		}
		before = after
	}
	var f facet
	q.shape(&f, h.centre, h.rim[at], h.rim[at+1])
	b, c := f.nearest(t.position)
	return q.missAt(&f, v, b, c), h.corners[at].triangle()
}

// keepsTopology reports whether the ends of the dying edge share no neighbour but the tips of its own triangles.
func (q *part) keepsTopology() bool {
	h, r := &q.hole, &q.near
	others := h.rim[1 : r.count-2]
	q.fan = q.surface.fan(q.fan[:0], q.pointAt(h.dying.next()))
	for _, v := range others {
		p := q.pointOf(v)
		for _, c := range q.fan {
			if q.pointAt(c.next()) == p {
				return false
			}
		}
		if len(q.fan) > 0 && q.pointAt(q.fan[len(q.fan)-1].previous()) == p {
			return false
		}
	}
	return len(q.fan) > 0
}

// fill makes the edit, whose triangles lie at this distance from the original.
func (q *part) fill(distance, excess, tolerance float32) {
	h := &q.hole
	for _, c := range h.corners[:h.count] {
		t := &q.triangles[c>>2]
		if t.vertex[c&3] = h.centre; t.samples != none {
			q.handOver(t, t)
		}
	}
	for _, c := range [...]corner{h.dying, q.twin(h.dying)} {
		ahead, behind := q.twin(c.next()), q.twin(c.previous())
		q.join(ahead, behind)
		inner := behind // of the two, the one in the hole: the other may be missing
		if c != h.dying {
			inner = ahead
		}
		t, heir := &q.triangles[c>>2], &q.triangles[inner>>2]
		if heir.lost += t.lost; t.samples != none {
			q.handOver(t, heir)
		}
		t.vertex[0], t.twin[0] = none, inner
	}
	last := h.corners[q.near.count-3].previous()
	q.corner[q.pointOf(h.rim[0])], q.corner[q.pointAt(last)] = h.corners[0].next(), last
	q.corner[q.pointOf(h.centre)] = h.corners[0]
	for i, v := range h.freed {
		q.corner[v], q.waits[v], q.home[v], q.retired[v] = none, infinity, h.homes[i], int32(q.alive)
	}
	centre := &q.tangents[h.centre]
	if len(h.freed) > 1 {
		q.home[h.centre], centre.error, centre.excess = none, 0, 0
	}
	centre.error, centre.excess = greater(centre.error, distance), greater(centre.excess, excess)
	q.waits[q.pointOf(h.centre)] = 0
	for _, v := range h.rim[:h.count+1] {
		t, wait := &q.tangents[v], &q.waits[q.pointOf(v)]
		t.error, *wait = greater(t.error, distance), min(*wait, q.retry*tolerance)
	}
	q.removed += 2
}

// handOver moves to one triangle the samples that another watches on a seam or border, whose edge it has. The rest may
// no longer lie on either.
func (s *surface) handOver(from, to *triangle) {
	sample := from.samples
	for from.samples = none; sample != none; {
		next := s.link[sample]
		if s.kinds[sample] != plain {
			s.link[sample], to.samples = to.samples, sample
		}
		sample = next
	}
}
