package graph

import (
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

// A plan's barriers are those of a frame in which every pass runs. This file leaves out the ones that serve only
// passes that do not.

// A usage is what the passes that run in this frame do with a resource.
type usage struct {
	first, last int // steps; last is plan.None if there is none
	written     bool

	fresh       bool       // no frame finds anything in it
	lastBarrier int        // the last step that has a barrier for it, in any frame
	memory      int        // the first resource of its block, which keeps owed for them all
	owed        plan.State // what barriers that were left out would have waited for
}

func newUsages(p *plan.Plan) []usage {
	usages, firstOf := make([]usage, len(p.Resources)), map[int]int{}
	for id, r := range p.Resources {
		if _, known := firstOf[r.Block]; !known || r.Block == plan.None {
			firstOf[r.Block] = id
		}
		usages[id].memory, usages[id].fresh = firstOf[r.Block], r.Life == plan.Transient
	}
	for i := range p.Steps {
		for _, b := range p.Steps[i].Barriers {
			if b.Resource == plan.None {
				continue
			}
			// A picture that is kept is persistent, though each frame replaces it.
			r, u := &p.Graph.Resources[b.Resource], &usages[b.Resource]
			replaced := p.Resources[b.Resource].Life == plan.Persistent && !r.Buffer && r.Mips*r.Layers == 1 && b.LastFrame && b.Src.Layout == vk.LayoutUndefined
			u.lastBarrier, u.fresh = i, u.fresh || replaced
		}
	}
	return usages
}

// findUsages follows schedule.
func (e *Executable) findUsages() {
	if e.usages == nil {
		e.usages = newUsages(e.plan)
	}
	for i := range e.usages {
		u := &e.usages[i]
		u.first, u.last, u.written = len(e.plan.Steps), plan.None, false
	}
	for id := range e.passes {
		for i := 0; e.run[id] && i < len(e.passes[id].uses); i++ {
			a, step := &e.passes[id].uses[i], e.plan.Passes[id].Step
			u := &e.usages[a.res.id]
			u.first, u.last, u.written = min(u.first, step), max(u.last, step), u.written || a.use.Writes()
		}
	}
}

// needs reports whether a pass that runs relies on a barrier before a step.
func (e *Executable) needs(b *plan.Barrier, step int) bool {
	if b.Resource == plan.None {
		return step < len(e.plan.Steps) && e.run[e.plan.Steps[step].Passes[0]]
	}
	r, u := &e.plan.Resources[b.Resource], &e.usages[b.Resource]
	switch {
	case r.History != plan.None || r.Life == plan.History: // the two swap in every frame
		return true
	case r.Life == plan.Persistent && !u.fresh: // it can stay as the last frame left it
		return u.written || u.first < u.lastBarrier
	case r.Life == plan.Imported:
		return u.last != plan.None || e.plan.Graph.Resources[b.Resource].Blank
	}
	// lavapipe_barriers.go has its own way with a readback that is skipped.
	return u.last >= step || e.dev.info.Tuning.SplitAtBarriers && u.last != plan.None
}

// neededBarriers returns those of a step, or of the frame's end, that the frame needs. The result is good until the next call.
func (e *Executable) neededBarriers(planned []plan.Barrier, step int) []plan.Barrier {
	e.needed = slices.Grow(e.needed[:0], len(planned))
	for _, b := range planned {
		needed := e.needs(&b, step)
		if b.Resource != plan.None && e.usages[b.Resource].fresh {
			// The next owner of the memory waits for its last planned use alone. So it takes on what is not waited for here.
			owed := &e.usages[e.usages[b.Resource].memory].owed
			if !needed {
				owed.Stages, owed.Access = owed.Stages|b.Src.Stages, owed.Access|b.Src.Access
			} else if b.LastFrame || b.Hazard == plan.Handover {
				b.Src.Stages, b.Src.Access = b.Src.Stages|owed.Stages, b.Src.Access|owed.Access
			}
		}
		if needed {
			e.needed = append(e.needed, b)
		}
	}
	return e.needed
}
