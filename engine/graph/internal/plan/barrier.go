package plan

import (
	"cmp"
	"slices"

	"github.com/fogbow-engine/fogbow/vk"
)

// A placed barrier knows its batch: a step, or one of the two that follow the steps here.
type placed struct {
	Barrier
	batch int
}

type placer struct {
	*compiler
	all         []placed
	final, init int // the batches of Plan.Final and Init.After
}

// placeBarriers puts one barrier between each two phases of each cell. The last
// phase of a frame leads to the first of the next.
func (c *compiler) placeBarriers() {
	p := placer{compiler: c, all: make([]placed, 0, len(c.touches)), final: len(c.Steps), init: len(c.Steps) + 1}
	for i := range c.Resources {
		id, r := ResourceID(i), &c.Resources[i]
		if !r.Used {
			continue
		}
		if r.Life == Persistent || r.Life == History {
			p.zero(id)
		}
		start, cells := len(p.all), c.cellsOf(id)
		handover := p.handover(id)
		for j := range cells {
			switch at := &cells[j]; {
			case len(at.phases) == 0:
			case r.Life == Imported:
				p.imported(at)
			case r.Life == Persistent:
				p.persistent(at)
			default:
				p.transient(at, handover)
			}
		}
		if len(cells) > 1 {
			p.all = p.all[:start+len(coalesce(p.all[start:]))]
		}
	}
	if c.options.TotalBarriers {
		p.makeTotal()
	}
	p.distribute()
}

// between is the barrier from phase i to next.
func between(phases []phase, i int, next *phase) Barrier {
	b := Barrier{Resource: next.resource, Src: exit(phases, i), Dst: next.state,
		From: phases[i].last, To: next.first, LastFrame: phases[i].lastFrame, Previous: None}
	switch wrote := b.Src.writes(); {
	case wrote && next.state.writes():
		b.Hazard = WriteAfterWrite
	case wrote:
		b.Hazard = ReadAfterWrite
	case next.state.writes():
		b.Hazard = WriteAfterRead
	default:
		b.Hazard = LayoutChange
	}
	if next.discards && b.Src.Layout != b.Dst.Layout {
		b.Src.Layout = vk.LayoutUndefined // spares the device converting what is not needed
	}
	return b
}

func (p *placer) add(at *cell, b Barrier) {
	b.Range = at.part
	batch := p.final
	if b.To != None {
		batch = p.Passes[b.To].Step
	}
	p.all = append(p.all, placed{b, batch})
}

// chain adds the barriers that lead into all phases but the first.
func (p *placer) chain(at *cell) {
	for i := 1; i < len(at.phases); i++ {
		p.add(at, between(at.phases, i-1, &at.phases[i]))
	}
}

// wrap is the barrier from the last phase to the first one of the next frame.
func wrap(phases []phase) Barrier {
	b := between(phases, len(phases)-1, &phases[0])
	b.LastFrame = true
	return b
}

func (p *placer) transient(at *cell, handover Barrier) {
	b := wrap(at.phases)
	if handover.Hazard == Handover {
		handover.Resource, handover.Dst, handover.To = b.Resource, b.Dst, b.To
		b = handover
	}
	b.Src.Layout = vk.LayoutUndefined
	p.add(at, b)
	p.chain(at)
	if history := p.Resources[at.resource].History; history != None {
		p.afterZeroing(at, history)
	}
}

// handover is the first half of the barrier that a resource starts behind if
// others used its memory before it.
func (p *placer) handover(id ResourceID) Barrier {
	b := Barrier{From: None}
	latest := None
	for _, old := range p.previous[id] {
		cells := p.cellsOf(old)
		for i := range cells {
			phases := cells[i].phases
			if len(phases) == 0 {
				continue
			}
			state, last := exit(phases, len(phases)-1), phases[len(phases)-1].last
			b.Src = b.Src.with(state)
			if old == id {
				continue
			}
			// A barrier on one resource does not cover writes made through another. For reads it would do,
			// but validation layer 1.3.239 then loses the chain where an owner's padding lies over an earlier one's texels.
			b.Hazard, b.Global = Handover, true
			when := p.Passes[last].Step
			lastFrame := when >= p.Resources[id].First
			if !lastFrame {
				when += len(p.Steps)
			}
			if when > latest {
				latest, b.From, b.Previous, b.LastFrame = when, last, old, lastFrame
			}
		}
	}
	return b
}

func (p *placer) persistent(at *cell) {
	first, last := &at.phases[0], &at.phases[len(at.phases)-1]
	if continues(last.state, first.state) {
		// The reads that end a frame and those that begin the next are one phase.
		last.state = last.state.with(first.state)
		first.state = last.state
	} else {
		p.add(at, wrap(at.phases))
	}
	p.chain(at)
	p.afterZeroing(at, at.resource)
}

func (p *placer) imported(at *cell) {
	r := &p.Graph.Resources[at.resource]
	rest := []phase{{resource: at.resource, state: r.Rest, first: None, last: None}}
	n := len(at.phases)
	first, last := &at.phases[0], &at.phases[n-1]
	enters := !continues(r.Rest, first.state) || !covers(r.Rest.Stages, first.state.Stages) || !coversReads(r.Rest.Access, first.state.Access)
	leaves := !continues(last.state, r.Rest) || !covers(r.Rest.Stages, last.state.source().Stages)
	if n == 1 && last.state.Stages == vk.StageHost {
		leaves = false
	}
	if enters {
		b := between(rest, 0, first)
		b.Hazard = Acquire
		if r.Blank {
			b.Src.Layout = vk.LayoutUndefined
		}
		p.add(at, b)
	} else {
		first.state = first.state.with(r.Rest)
	}
	if !leaves && n > 1 {
		last.state = last.state.with(r.Rest)
	}
	p.chain(at)
	if leaves {
		b := between(at.phases, n-1, &rest[0])
		b.Hazard, b.LastFrame = Release, false
		p.add(at, b)
	}
}

func (p *placer) zeroingState(id ResourceID) State {
	state := uses[TransferWrite].state
	if p.Graph.Resources[id].Buffer {
		state.Layout = vk.LayoutUndefined
	}
	return state
}

func (p *placer) zero(id ResourceID) {
	r := &p.Graph.Resources[id]
	p.Init.Zero = append(p.Init.Zero, id)
	if !r.Buffer {
		p.Init.Before = append(p.Init.Before, Barrier{Resource: id, Range: Range{0, r.Mips, 0, r.Layers},
			Dst: p.zeroingState(id), Hazard: Zeroing, From: None, To: None, Previous: None})
	}
}

// afterZeroing leaves a cleared cell as if a frame had just ended.
func (p *placer) afterZeroing(at *cell, id ResourceID) {
	i := at.ending
	b := Barrier{Resource: id, Range: at.part, Src: p.zeroingState(id), Dst: at.phases[i].state.with(exit(at.phases, i)),
		Hazard: Zeroing, From: None, To: None, Previous: None}
	if exit(at.phases, i) != b.Src { // or else the next barrier waits for the clear as it is
		p.all = append(p.all, placed{b, p.init})
	}
}

// coalesce joins like barriers on neighbouring layers, and then on neighbouring mips.
func coalesce(all []placed) []placed {
	all = joinLayers(all)
	transpose(all)
	all = joinLayers(all)
	transpose(all)
	return all
}

func transpose(all []placed) {
	for i := range all {
		r := &all[i].Range
		*r = Range{r.Layer, r.Layers, r.Mip, r.Mips}
	}
}

func joinLayers(all []placed) []placed {
	slices.SortFunc(all, func(a, b placed) int {
		return cmp.Or(a.batch-b.batch, int(a.Resource-b.Resource), a.Range.Mip-b.Range.Mip, a.Range.Layer-b.Range.Layer)
	})
	joined := all[:0]
	for _, b := range all {
		if n := len(joined); n > 0 && joined[n-1].adjoins(&b) {
			joined[n-1].Range.Layers += b.Range.Layers
			joined[n-1].From, joined[n-1].LastFrame = b.From, b.LastFrame
		} else {
			joined = append(joined, b)
		}
	}
	return joined
}

func (a *placed) adjoins(b *placed) bool {
	return a.batch == b.batch && a.Resource == b.Resource && a.Src == b.Src && a.Dst == b.Dst && a.Global == b.Global &&
		a.Range.Mip == b.Range.Mip && a.Range.Mips == b.Range.Mips && a.Range.Layer+a.Range.Layers == b.Range.Layer
}

// makeTotal widens every barrier, and adds one on all memory to every step.
func (p *placer) makeTotal() {
	for i, step := range p.Steps {
		p.all = append(p.all, placed{Barrier{Resource: None, Global: true, Hazard: Total, From: None, To: step.Passes[0], Previous: None}, i})
	}
	for i := range p.all {
		b := &p.all[i]
		b.Src.Stages, b.Src.Access = vk.StageAll, vk.AccessMemoryWrite
		b.Dst.Stages = b.Dst.Stages&vk.StageHost | vk.StageAll
		b.Dst.Access = b.Dst.Access&vk.AccessHostRead | vk.AccessMemoryRead | vk.AccessMemoryWrite
	}
}

// distribute hands the barriers to their batches.
func (p *placer) distribute() {
	counts := make([]int, p.init+1)
	for i := range p.all {
		counts[p.all[i].batch]++
	}
	batches := make([][]Barrier, len(counts))
	room := make([]Barrier, len(p.all))
	for i, n := range counts {
		batches[i], room = room[:0:n], room[n:]
	}
	for i := range p.all {
		b := &p.all[i]
		batches[b.batch] = append(batches[b.batch], b.Barrier)
	}
	for i := range p.Steps {
		p.Steps[i].Barriers = batches[i]
	}
	p.Final, p.Init.After = batches[p.final], batches[p.init]
}
