package geom

// fewestTriangles is where the levels end: below it, a draw costs more than its triangles.
const fewestTriangles = 32

// nextLevel returns how many triangles to aim for after a level of so many, and how hard to try. Fine levels take
// most of the time and memory but are drawn only up close, so they go in long, quick steps. The coarse ones are drawn
// all the time, and short steps keep what is drawn near to what is needed.
func nextLevel(triangles int) (int, effort) {
	if triangles > 30000 {
		return triangles * 11 / 20, effort{tries: 1, trust: 0.5, retry: 4, watched: 3}
	}
	return triangles * 3 / 4, effort{careful: true, tries: 2, trust: 0.25, retry: 3, watched: 12}
}

// Detail returns the levels of detail of a mesh, cut into meshlets. There is always a level 0, which holds the
// input's own triangles in a new order. The others go down to a few dozen triangles, or as far as topology and seams
// allow: a mesh with a normal of its own for every face has few levels, or just the one.
func Detail(in Input) *Hierarchy {
	in.Indices = cornersOf(in.Indices, len(in.Positions))
	space := unitSpaceOf(in.Positions)
	s, vertexOf, closed := newSurface(&in, space)
	h := &Hierarchy{Indices: make([]uint32, 0, expectedIndices(s.alive)), Closed: closed}
	cutter := cutter{surface: s, bounder: bounder{input: in.Positions}}
	cutter.addLevel(h, func(t int32) [3]uint32 { return [3]uint32(in.Indices[3*t:]) })
	if s.alive <= fewestTriangles {
		return h
	}
	tracer := newTracer(s, in.Indices, vertexOf)
	s.dropCollapsed()
	s.findFacing()
	gauge, simplifier := newGauge(tracer), newSimplifier(tracer)
	for s.alive > fewestTriangles && (in.Stopped == nil || !in.Stopped()) {
		before := s.alive
		goal, effort := nextLevel(before)
		if simplifier.reduce(goal, effort); s.alive > before*9/10 {
			break
		}
		_, next := nextLevel(s.alive)
		distance := gauge.measure(next.watched, effort.careful)
		turn := max(gauge.normalError(distance), h.Levels[len(h.Levels)-1].NormalError)
		distance *= space.size
		h.dropBeaten(distance, turn, weldTolerance*space.size)
		level := cutter.addLevel(h, func(t int32) [3]uint32 {
			v := &s.triangles[t].vertex
			return [3]uint32{s.source[v[0]], s.source[v[1]], s.source[v[2]]}
		})
		level.Error, level.NormalError = distance, turn
	}
	return h
}

// dropBeaten drops the last levels while a coarser one with these errors is nearer, or as good but for rounding.
func (h *Hierarchy) dropBeaten(distance, turn, rounding float32) {
	for last := len(h.Levels) - 1; last > 0; last-- {
		l := &h.Levels[last]
		if distance >= l.Error && (distance > l.Error+rounding || turn > l.NormalError+1e-4) {
			return
		}
		h.Levels, h.Indices = h.Levels[:last], h.Indices[:l.First]
	}
}

// expectedIndices returns about how many indices all the levels of a mesh take.
func expectedIndices(triangles int) int {
	total := triangles
	for triangles > fewestTriangles {
		triangles, _ = nextLevel(triangles)
		triangles += triangles / goalSlack
		total += triangles
	}
	return 3 * total
}
