package geom

import "slices"

var (
	kFilter  float32 = 0.25
	kTargets         = 2
	kMid             = 1
	kReset   float32 = 2
	kPolish  float32 = 0.5
	kBand    float32 = 0.8
	kQuota   float32 = 1
	kRound   float32 = 0.001
	kGive    float32 = 2
)

// A simplifier takes triangles from a surface while it keeps the worst sample as near as it can.
type simplifier struct {
	*surface
	careful     bool      // try more ways to make each change
	waits       []float32 // of points: the tolerance at which removing it is next worth a try
	marks       []uint32  // of points
	mark        uint32
	best, trial *edit
	corners     []corner
	targets     []target
	ranks       []float32
}

// A target is an edge along which a point might collapse.
type target struct {
	edge     corner
	point    int32
	estimate float32
}

func newSimplifier(s *surface) *simplifier {
	return &simplifier{
		surface: s, waits: make([]float32, len(s.corner)), marks: make([]uint32, len(s.corner)), best: new(edit), trial: new(edit),
	}
}

// reduce collapses edges until about goal triangles are left, or no more can go. In place of a priority queue, it
// sweeps the points in memory order under a rising tolerance.
func (s *simplifier) reduce(goal int) {
	const maxSweeps = 48
	for range maxSweeps {
		if s.alive <= goal+goal/64 {
			return
		}
		tolerance := s.tolerance(float32(s.alive-goal) / float32(s.alive))
		if tolerance == infinity {
			return
		}
		for p, wait := range s.waits {
			if wait <= tolerance && s.alive > goal {
				s.remove(int32(p), tolerance)
			}
		}
	}
}

// tolerance returns the one that lets about this share of the points have a try, or infinity if none may.
func (s *simplifier) tolerance(share float32) float32 {
	const enough = 512
	s.ranks = s.ranks[:0]
	stride, seen := s.alive/(2*enough)|1, 0
	for _, wait := range s.waits {
		if wait == infinity {
			continue
		}
		if seen--; seen < 0 {
			s.ranks, seen = append(s.ranks, wait), stride-1
		}
	}
	if len(s.ranks) == 0 {
		return infinity
	}
	slices.Sort(s.ranks)
	return s.ranks[min(int(kQuota*share*float32(s.alive)/float32(2*stride)), len(s.ranks)-1)]
}

// remove collapses point p into a neighbour if that costs no more than tolerance. Else it notes when to try again.
func (s *simplifier) remove(p int32, tolerance float32) {
	s.waits[p] = infinity
	if s.corner[p] == none {
		return
	}
	s.corners = s.fan(s.corners[:0], p)
	fan := s.corners
	s.rank(p, fan)
	tries, cost := 1, infinity
	if s.careful {
		tries = kTargets
	}
	for n := 0; n < tries && len(s.targets) > 0; {
		t := s.nextTarget()
		if least := kFilter * t.estimate; least > tolerance {
			cost = min(cost, least)
			s.waits[p] = cost
			break
		}
		s.corners = s.fan(s.corners[:len(fan)], t.point)
		if !s.mergeable(fan, s.corners[len(fan):], t.edge) {
			continue
		}
		priced := false
		if s.careful && n < kMid && s.kinds[p] == plain && s.kinds[t.point] == plain {
			middle := s.sampleNear(s.positions[p].add(s.positions[t.point]).scale(0.5), s.corners, p)
			if middle != none && s.planMove(s.trial, s.corners, t.edge, middle) {
				cost, priced = s.keepBetter(cost), true
			}
		}
		if s.planCollapse(s.trial, fan, t.edge) {
			cost, priced = s.keepBetter(cost), true
		}
		if priced {
			n++
		}
	}
	if s.waits[p] = cost; cost <= tolerance {
		s.commit(tolerance)
	}
}

// keepBetter prices the trial edit, makes it the best if it costs less than limit, and returns the lower of the two.
func (s *simplifier) keepBetter(limit float32) float32 {
	if !s.price(s.trial, limit) {
		return limit
	}
	s.best, s.trial = s.trial, s.best
	return s.best.cost
}

// commit applies the best edit, and has the points around it tried again soon.
func (s *simplifier) commit(tolerance float32) {
	s.apply(s.best)
	for _, v := range s.best.freed {
		s.waits[s.point[v]] = infinity
	}
	for i := range s.best.facets {
		for _, v := range s.best.facets[i].vertex {
			if wait := &s.waits[s.point[v]]; *wait > kReset*tolerance {
				*wait = kReset * tolerance
			}
		}
	}
}

// rank lists the edges that p may collapse along. Each one's estimate is the quadric of the fan's planes at its
// far end (Garland and Heckbert 1997), weighted by squared area and made afresh (Lindstrom and Turk 1998).
func (s *simplifier) rank(p int32, fan []corner) {
	s.targets = s.targets[:0]
	if len(fan) == 0 {
		return
	}
	origin := s.positions[p]
	var squares, products vec // the quadric's diagonal, and its xy, yz and zx
	ahead := s.positions[s.vertexAt(fan[0].next())].sub(origin)
	for _, c := range fan {
		behind := s.positions[s.vertexAt(c.previous())].sub(origin)
		n := ahead.cross(behind)
		squares, products = squares.add(vec{n.x * n.x, n.y * n.y, n.z * n.z}), products.add(vec{n.x * n.y, n.y * n.z, n.z * n.x})
		ahead = behind
	}
	weight := 1 / (squares.x + squares.y + squares.z + 1e-36)
	add := func(edge corner, to int32) {
		d := s.positions[to].sub(origin)
		quadric := squares.dot(vec{d.x * d.x, d.y * d.y, d.z * d.z}) + 2*products.dot(vec{d.x * d.y, d.y * d.z, d.z * d.x})
		length := d.square() // on flat ground, short edges go first
		s.targets = append(s.targets, target{edge, to, abs(quadric)*weight + kRound*length*length})
	}
	if s.kinds[p] == border {
		last := fan[len(fan)-1].previous()
		add(fan[0], s.pointAt(fan[0].next()))
		add(last, s.pointAt(last))
		return
	}
	for _, c := range fan {
		add(c, s.pointAt(c.next()))
	}
}

func (s *simplifier) nextTarget() target {
	at, last := 0, len(s.targets)-1
	for i, t := range s.targets {
		if t.estimate < s.targets[at].estimate {
			at = i
		}
	}
	t := s.targets[at]
	s.targets[at], s.targets = s.targets[last], s.targets[:last]
	return t
}

// mergeable reports whether collapsing the edge between two fans keeps the surface's topology: their points must
// share no neighbour but the tips of the edge's own triangles.
func (s *simplifier) mergeable(a, b []corner, edge corner) bool {
	if len(b) == 0 {
		return false
	}
	s.mark++
	for _, c := range a {
		s.marks[s.pointAt(c.next())] = s.mark
	}
	s.marks[s.pointAt(a[len(a)-1].previous())] = s.mark
	shared := 0
	for _, c := range b {
		if s.marks[s.pointAt(c.next())] == s.mark {
			shared++
		}
	}
	open := s.twin(b[0]) == none
	if open && s.marks[s.pointAt(b[len(b)-1].previous())] == s.mark {
		shared++
	}
	if s.twin(edge) == none {
		return shared == 1
	}
	return shared == 2 && (open || len(a)+len(b) > 6) // a tetrahedron is the least that is closed
}

// sampleNear returns the plain, unused vertex nearest to a place, among those that the triangles of corners watch.
// It returns none if point rival is nearer still.
func (s *simplifier) sampleNear(place vec, corners []corner, rival int32) int32 {
	nearest, least := int32(none), s.positions[rival].sub(place).square()
	for _, c := range corners {
		for v := s.triangles[c>>2].samples; v != none; v = s.link[v] {
			if d := s.positions[v].sub(place).square(); d < least && int(v) < len(s.corner) && s.kinds[v] == plain {
				nearest, least = v, d
			}
		}
	}
	return nearest
}

// polish lowers the cost of the worst triangles, which alone set a level's error, by flipping edges and moving points.
func (s *simplifier) polish() {
	for budget := int(kPolish * float32(s.alive)); budget > 0; {
		worst := s.worstCost()
		for i := range s.triangles {
			if t := &s.triangles[i]; !t.removed() && t.cost > kBand*worst {
				s.improve(int32(i), worst)
				budget--
			}
		}
		if budget--; s.worstCost() >= worst {
			return
		}
	}
}

func (s *simplifier) worstCost() (worst float32) {
	for i := range s.triangles {
		if t := &s.triangles[i]; t.cost > worst && !t.removed() {
			worst = t.cost
		}
	}
	return worst
}

var kSteps = []float32{0.25}

// improve makes the edit, if there is one, that lowers the cost around triangle t the most.
func (s *simplifier) improve(t int32, tolerance float32) {
	limit := 0.98 * s.triangles[t].cost
	cost := limit
	for k := range 3 {
		if s.planFlip(s.trial, cornerOf(t, k)) {
			cost = s.keepBetter(cost)
		}
	}
	v := s.triangles[t].vertex
	centre := s.positions[v[0]].add(s.positions[v[1]]).add(s.positions[v[2]]).scale(1.0 / 3)
	for _, p := range v {
		if s.kinds[p] != plain {
			continue
		}
		s.corners = s.fan(s.corners[:0], p)
		for _, step := range kSteps {
			sample := s.sampleNear(s.positions[p].add(centre.sub(s.positions[p]).scale(step)), s.corners, v[0]+v[1]+v[2]-p-s.other(v, p))
			if sample != none && s.planMove(s.trial, s.corners, none, sample) {
				cost = s.keepBetter(cost)
			}
		}
	}
	if cost < limit {
		s.commit(tolerance)
	}
}

func (s *simplifier) other(v [3]int32, p int32) int32 {
	if v[0] == p {
		return v[1]
	}
	return v[0]
}
