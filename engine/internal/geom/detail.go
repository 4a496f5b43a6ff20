package geom

var (
	kCareful         = 16000
	kRatio   float32 = 0.6
	kRatioB  float32 = 0.6
)

// Detail returns the levels of detail of a mesh, cut into meshlets. There is always a level 0.
func Detail(in Input) *Hierarchy {
	const fewest = 32
	in.Indices = cornersOf(in.Indices, len(in.Positions))
	space := unitSpaceOf(in.Positions)
	s, closed := newSurface(&in, space)
	h := &Hierarchy{Indices: make([]uint32, 0, len(in.Indices)*26/10), Closed: closed}
	cut := cutter{surface: s, bounder: bounder{input: in.Positions}}
	cut.addLevel(h, func(t int32) [3]uint32 { return [3]uint32(in.Indices[3*t:]) })
	if s.dropCollapsed(); s.alive <= fewest {
		return h
	}
	s.findFacing()
	s.sampleEdges()
	gauge, simplifier := newGauge(s), newSimplifier(s)
	for s.alive > fewest {
		before := s.alive
		goal := int(kRatio * float32(before))
		if simplifier.careful = goal <= kCareful; simplifier.careful {
			goal = int(kRatioB * float32(before))
		}
		if simplifier.reduce(goal); s.alive > before*9/10 {
			break
		}
		if simplifier.careful {
			simplifier.polish()
		}
		distance, turn := gauge.settle()*space.size, gauge.normalError()
		last := h.Levels[len(h.Levels)-1]
		level := cut.addLevel(h, func(t int32) [3]uint32 {
			v := &s.triangles[t].vertex
			return [3]uint32{s.source[v[0]], s.source[v[1]], s.source[v[2]]}
		})
		level.Error, level.NormalError = max(distance, last.Error), max(turn, last.NormalError)
	}
	return h
}
