package geom

// fewestTriangles is where the levels end: below it, a draw costs more than its triangles.
const fewestTriangles = 32

const (
	minSmoothTriangles = 8192 // of a mesh that is worth quick edits
	minQuickTriangles  = 1500 // of a level that they make
)

// nextLevel returns how many triangles to aim for after a level of so many, and how hard to try. Fine levels take
// most of the time and memory but are drawn only up close, so they go in long, quick steps. The coarse ones are drawn
// all the time, and short steps keep what is drawn near to what is needed. Smooth is the size of the original if that is
// mostly smooth, and else 0.
func nextLevel(triangles, smooth int) (int, effort) {
	goal, e := triangles*3/4, effort{careful: true, tries: 2, trust: 0.25, retry: 3, watched: 12, sweeps: 2, doubt: 0.95}
	if triangles > 30000 {
		goal, e = triangles*11/20, effort{tries: 1, trust: 0.5, retry: 4, watched: 3, sweeps: 3, doubt: 0.95}
	}
	e.quick, e.merges = smooth > 0 && triangles > minQuickTriangles, 6*triangles < smooth
	if 32*triangles < smooth { // bumps may now hide between an edge's ends
		e.doubt = 0.3
	}
	return goal, e
}

// Detail returns the levels of detail of a mesh, cut into meshlets. There is always a level 0, which holds the
// input's own triangles in a new order. The others go down to a few dozen triangles, or as far as topology and seams
// allow: a mesh with a normal of its own for every face has few levels, or just the one.
func Detail(in Input) *Hierarchy {
	in.Indices = cornersOf(in.Indices, len(in.Positions))
	space := unitSpaceOf(in.Positions)
	if in.Stopped == nil {
		in.Stopped = func() bool { return false }
	}
	s, paired := newSurface(&in, space)
	original, tracer := s.alive, newTracer(s)
	h := &Hierarchy{Indices: make([]uint32, 0, expectedIndices(original))}
	cutter := cutter{positions: s.positions, bounder: bounder{input: in.Positions}}
	var gauge *gauge
	smooth := 0 // see nextLevel
	together(func() {
		h.add(cutter.cut(h.Indices, tracer.original, func(t int32) [3]uint32 { return [3]uint32(in.Indices[3*t:]) }))
	}, func() {
		if h.Closed = s.closed(paired); original > fewestTriangles {
			s.dropCollapsed()
			if s.findTangents(); original >= minSmoothTriangles && s.mostlySmooth() {
				smooth = original
				s.findGrain()
				s.findCharts()
			}
			gauge = newGauge(tracer)
		}
	})
	simplifier := newSimplifier(tracer, in.Stopped)
	for s.alive > fewestTriangles && len(h.Levels) != in.MaxLevels {
		before := s.alive
		if simplifier.reduce(nextLevel(before, smooth)); s.alive > before*9/10 || in.Stopped() {
			break
		}
		s.pack(gauge.homes)
		var (
			indices        []uint32
			meshlets       []Meshlet
			distance, turn float32
		)
		together(func() {
			indices, meshlets = cutter.cut(h.Indices[len(h.Indices):], s.triangles, func(t int32) [3]uint32 {
				v := &s.triangles[t].vertex
				return [3]uint32{s.source[v[0]], s.source[v[1]], s.source[v[2]]}
			})
		}, func() {
			_, next := nextLevel(s.alive, smooth)
			distance = gauge.measure(simplifier.traced(), next)
			turn = max(gauge.normalError(distance), h.Levels[len(h.Levels)-1].NormalError)
		})
		distance *= space.size
		h.dropBeaten(distance, turn, weldTolerance*space.size)
		level := h.add(indices, meshlets)
		level.Error, level.NormalError = distance, turn
	}
	return h
}

// add appends a level, whose meshlets count from the first of its own indices. Those may lie in h's spare room.
func (h *Hierarchy) add(indices []uint32, meshlets []Meshlet) *Level {
	for i := range meshlets {
		meshlets[i].First += len(h.Indices)
	}
	h.Levels = append(h.Levels, Level{First: len(h.Indices), Count: len(indices), Meshlets: meshlets})
	h.Indices = append(h.Indices, indices...)
	return &h.Levels[len(h.Levels)-1]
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
		triangles, _ = nextLevel(triangles, 0)
		triangles += triangles / goalSlack
		total += triangles
	}
	return 3 * total
}
