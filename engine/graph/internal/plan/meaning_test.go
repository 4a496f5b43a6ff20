package plan

import "slices"

// A meaning is what a graph computes, found from its versions alone, with no
// plan: no pass is culled or cached, and a skipped one changes nothing. Contents
// are hashes of all that went into them.
type meaning struct {
	*Graph
	makers  [][]PassID     // by resource and version written
	start   map[sub]uint64 // what the frame begins with, if not zeros
	inputs  []uint64       // by pass: what it knows beside its resources
	skipped []bool
	results map[PassID]uint64
}

const zeros = 1

func mix(a, b uint64) uint64 {
	h := (a ^ b<<32 ^ b>>32 + b) * 0x9e3779b97f4a7c15
	return h ^ h>>29 | 2
}

func newMeaning(g *Graph) *meaning {
	m := &meaning{Graph: g, makers: make([][]PassID, len(g.Resources)), start: map[sub]uint64{},
		inputs: make([]uint64, len(g.Passes)), skipped: make([]bool, len(g.Passes)), results: map[PassID]uint64{}}
	for id, pass := range g.Passes {
		for _, a := range pass.Accesses {
			if effects[a.Use].writes {
				for len(m.makers[a.Resource]) <= a.Version {
					m.makers[a.Resource] = append(m.makers[a.Resource], None)
				}
				m.makers[a.Resource][a.Version] = PassID(id)
			}
		}
	}
	return m
}

func (m *meaning) writes(id PassID, s sub) bool {
	return slices.ContainsFunc(m.Passes[id].Accesses, func(a Access) bool { return effects[a.Use].writes && holds(a, s) })
}

func holds(a Access, s sub) bool {
	r := a.Range
	return a.Resource == s.id && s.mip >= r.Mip && s.mip < r.Mip+r.Mips && s.layer >= r.Layer && s.layer < r.Layer+r.Layers
}

func (m *meaning) value(s sub, version int) uint64 {
	for _, id := range slices.Backward(m.makers[s.id][:version]) {
		if !m.skipped[id] && m.writes(id, s) {
			return mix(m.result(id), uint64(int(s.id)<<16|s.mip<<8|s.layer))
		}
	}
	return max(m.start[s], zeros)
}

func (m *meaning) final(s sub) uint64 { return m.value(s, len(m.makers[s.id])) }

func (m *meaning) result(id PassID) uint64 {
	if h, ok := m.results[id]; ok {
		return h
	}
	h := mix(uint64(id), m.inputs[id])
	for _, a := range m.Passes[id].Accesses {
		for s := range subsOf(a.Resource, a.Range) {
			if effects[a.Use].reads {
				h = mix(h, m.value(s, a.Version))
			}
		}
	}
	m.results[id] = h
	return h
}

func (m *meaning) endFrame() {
	next := map[sub]uint64{}
	for id, r := range m.Resources {
		for s := range subsOf(ResourceID(id), whole(r)) {
			if r.Life == History {
				next[s] = m.final(sub{r.Of, s.mip, s.layer})
			} else {
				next[s] = m.final(s)
			}
		}
	}
	m.start, m.results = next, map[PassID]uint64{}
}

// hasCycle compares every two accesses, and then closes the relation (Warshall 1962).
func (m *meaning) hasCycle() bool {
	after := make([]uint64, len(m.Passes))
	for i, p := range m.Passes {
		for j, q := range m.Passes {
			for _, a := range p.Accesses {
				for _, b := range q.Accesses {
					first := effects[a.Use].writes && a.Version < b.Version || i != j && !effects[a.Use].writes && effects[b.Use].writes && a.Version <= b.Version
					for s := range subsOf(a.Resource, a.Range) {
						if first && holds(b, s) {
							after[i] |= 1 << j
						}
					}
				}
			}
		}
	}
	for k := range after {
		for i := range after {
			if after[i]&(1<<k) != 0 {
				after[i] |= after[k]
			}
			if after[i]&(1<<i) != 0 {
				return true
			}
		}
	}
	return false
}
