package geom

import "slices"

// An effort says how hard to look for a good collapse. Costs and tolerances are squared distances.
type effort struct {
	quick   bool    // where the surface is smooth, price edits by its tangents
	doubt   float32 // the share of the tolerated distance from which a predicted sag is traced too
	sweeps  int     // about how many quick sweeps to take
	merges  bool    // quick edits try a place between an edge's ends too
	careful bool    // other edits try such a place too, and trace every new edge
	tries   int     // edges to price for a point
	trust   float32 // the share of its estimate that a collapse is taken to cost at least
	retry   float32 // times the tolerance: when a point is tried again after a change beside it
	watched int     // see gauge.settle
}

// A simplifier takes triangles from a surface while it keeps the worst sample as near as it can.
type simplifier struct {
	*tracer
	effort
	stopped func() bool
	reached float32 // the tolerance of the last quick sweep
	whole   part    // its points are those in use, and some that were
	halves  [2]part
	waits   []float32 // of points: the tolerance at which removing it is next worth a try
	marks   []uint32  // of points
	mark    uint32
	edit    edit
	corners []corner
	targets []target
	ranks   []float32
}

// A target is an edge along which a point might collapse.
type target struct {
	edge     corner
	point    int32
	estimate float32
	rank     float32 // the estimate, and more for a long edge, which would leave slivers
}

func newSimplifier(t *tracer, stopped func() bool) *simplifier {
	s := &simplifier{tracer: t, stopped: stopped, waits: make([]float32, len(t.corner)), marks: make([]uint32, len(t.corner))}
	s.whole.simplifier, s.whole.end = s, int32(len(t.source))
	s.halves[0].simplifier, s.halves[1].simplifier = s, s
	return s
}

// A level may miss its goal by one part in goalSlack.
const goalSlack = 64

const maxSweeps = 48 // for one level

// The weights of an edge's length, to the fourth power.
const (
	tieBreak  = 1e-4 // in its cost: on flat ground, short edges go first
	roundness = 0.2  // in its rank: long ones would leave slivers
)

// reduce collapses edges until about goal triangles are left, or no more can go. In place of a priority queue, it
// sweeps the points in memory order under a rising tolerance.
func (s *simplifier) reduce(goal int, effort effort) {
	s.effort = effort
	if s.quick {
		s.reduceQuickly(goal)
		return
	}
	for range maxSweeps {
		if s.alive <= goal+goal/goalSlack || s.stopped() {
			return
		}
		s.listPoints()
		tolerance := s.tolerance(float32(s.alive-goal) / float32(s.alive))
		if tolerance == infinity {
			return
		}
		s.sweep(s.whole.points, tolerance, goal)
	}
}

// listPoints lists those that may be worth a try, in memory order.
func (s *simplifier) listPoints() {
	points, n := slices.Grow(s.whole.points[:0], len(s.waits))[:len(s.waits)], 0
	for p, wait := range s.waits {
		if points[n] = int32(p); wait != infinity {
			n++
		}
	}
	s.whole.points = points[:n]
}

// sweep tries each of some points whose time has come.
func (s *simplifier) sweep(points []int32, tolerance float32, goal int) {
	for _, p := range points {
		if s.waits[p] > tolerance || s.alive <= goal {
			continue
		}
		if s.whole.removed = 0; !s.quick || s.whole.try(p, tolerance) != settled {
			s.remove(p, tolerance)
		}
		s.alive -= s.whole.removed
	}
}

// tolerance returns the one that removes about this share of the points if every other try succeeds, or
// infinity if no point may have a try.
func (s *simplifier) tolerance(share float32) float32 {
	const enough = 256
	s.ranks = s.ranks[:0]
	stride := s.alive/(2*enough) | 1
	for i := 0; i < len(s.whole.points); i += stride {
		p := s.whole.points[i]
		if s.quick && s.waits[p] == 0 {
			s.whole.try(p, -1) // only to learn its cost
		}
		s.ranks = append(s.ranks, s.waits[p])
	}
	if len(s.ranks) == 0 {
		return infinity
	}
	slices.Sort(s.ranks)
	return s.ranks[min(int(share*float32(s.alive)/float32(stride)), len(s.ranks)-1)]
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
	for tries := 0; len(s.targets) > 0 && tries < s.tries; {
		t := s.nextTarget()
		if least := s.trust * t.estimate; least > tolerance {
			s.waits[p] = min(s.waits[p], least)
			continue
		}
		s.corners = s.fan(s.corners[:len(fan)], t.point)
		if !s.mergeable(fan, s.corners[len(fan):], t.edge) {
			continue
		}
		merged := s.careful && tries == 0 && s.planMiddle(p, t)
		if merged && s.attempt(p, tolerance) {
			return
		}
		collapsed := s.planCollapse(&s.edit, fan, t.edge)
		if collapsed && s.attempt(p, tolerance) {
			return
		}
		if merged || collapsed {
			tries++
		}
	}
}

// planMiddle plans to merge p and a target onto the sample nearest their middle, which leaves rounder triangles.
func (s *simplifier) planMiddle(p int32, t target) bool {
	if s.kinds[p] != plain || s.kinds[t.point] != plain {
		return false
	}
	middle := s.positions[p].add(s.positions[t.point]).scale(0.5)
	nearest, least := int32(none), s.positions[p].sub(middle).square()
	for _, c := range s.corners {
		for v := s.triangles[c>>2].samples; v != none; v = s.link[v] {
			if d := s.positions[v].sub(middle).square(); d < least && s.kinds[v] == plain {
				nearest, least = v, d
			}
		}
	}
	return nearest != none && s.planMerge(&s.edit, s.corners, t.edge, nearest)
}

// attempt makes the planned edit, which removes p, if it costs no more than tolerance.
func (s *simplifier) attempt(p int32, tolerance float32) bool {
	// Pricing goes on a little past the tolerance, to learn more of how long to wait.
	e, limit, floor := &s.edit, 1.5*tolerance+1e-20, tolerance
	if e.tolerance = tolerance; s.careful || s.painted() {
		floor = 0
	}
	if !s.price(e, limit) || e.cost > tolerance || !s.priceEdges(e, limit, floor) || e.cost > tolerance {
		s.waits[p] = min(s.waits[p], e.cost)
		return false
	}
	if s.apply(e); s.quick {
		s.whole.maxSag = max(s.whole.maxSag, e.sag)
	}
	for _, v := range e.freed {
		s.waits[s.point[v]] = infinity
	}
	for i := range e.facets {
		for _, v := range e.facets[i].vertex {
			if wait := &s.waits[s.point[v]]; *wait > s.retry*tolerance {
				*wait = s.retry * tolerance
			}
		}
	}
	return true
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
		estimate, length := abs(quadric)*weight, d.square()
		s.targets = append(s.targets, target{edge, to, estimate + tieBreak*length*length, estimate + roundness*length*length})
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
		if t.rank < s.targets[at].rank {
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
