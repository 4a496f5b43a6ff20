package geom

import "slices"

// An effort says how hard to look for a good collapse. Costs and tolerances are squared distances.
type effort struct {
	careful bool    // try a place between an edge's ends too, and trace every new edge
	tries   int     // edges to price for a point
	trust   float32 // the share of its estimate that a collapse is taken to cost at least
	retry   float32 // times the tolerance: when a point is tried again after a change beside it
	watched int     // see gauge.settle
}

// A simplifier takes triangles from a surface while it keeps the worst sample as near as it can.
type simplifier struct {
	*tracer
	effort
	points  []int32   // those in use, and some that were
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

func newSimplifier(s *tracer) *simplifier {
	return &simplifier{
		tracer: s, waits: make([]float32, len(s.corner)), marks: make([]uint32, len(s.corner)),
	}
}

// A level may miss its goal by one part in goalSlack.
const goalSlack = 64

// reduce collapses edges until about goal triangles are left, or no more can go. In place of a priority queue, it
// sweeps the points in memory order under a rising tolerance.
func (s *simplifier) reduce(goal int, effort effort) {
	const maxSweeps = 48
	s.effort = effort
	s.points = slices.Grow(s.points[:0], s.alive/2)
	for p, c := range s.corner {
		if c != none {
			s.points = append(s.points, int32(p))
		}
	}
	for range maxSweeps {
		if s.alive <= goal+goal/goalSlack {
			return
		}
		tolerance := s.tolerance(float32(s.alive-goal) / float32(s.alive))
		if tolerance == infinity {
			return
		}
		for _, p := range s.points {
			if s.waits[p] <= tolerance && s.alive > goal {
				s.remove(p, tolerance)
			}
		}
	}
}

// tolerance returns the one that removes about this share of the points if every other try succeeds, or
// infinity if no point may have a try.
func (s *simplifier) tolerance(share float32) float32 {
	const enough = 256
	s.ranks = s.ranks[:0]
	stride, seen := s.alive/(2*enough)|1, 0
	for _, p := range s.points {
		wait := s.waits[p]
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
	s.apply(e)
	if e.used != none {
		s.points = append(s.points, e.used)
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
	const tieBreak, roundness = 1e-4, 0.2 // on flat ground, short edges go first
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
