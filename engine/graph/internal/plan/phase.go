package plan

import "github.com/fogbow-engine/fogbow/vk"

// A phase is a stretch of a cell's life that needs no barrier within it: one
// step that writes, or a run of steps that read in one layout. There is one
// barrier between two phases, so all the readers of a write share it.
type phase struct {
	resource    ResourceID // whose barrier leads into it
	state       State
	first, last PassID
	discards    bool // it never looks at what it finds
	lastFrame   bool // last ran in the frame before that of the next phase
}

// formPhases finds the phases of each cell, and with them the store operations.
// Those of a History resource continue the phases of its source, which is the
// same object a frame earlier.
func (c *compiler) formPhases() {
	room := make([]phase, 0, len(c.touches))
	for i := range c.cells {
		at := &c.cells[i]
		if c.Resources[at.resource].Life == History {
			continue
		}
		phases := c.appendPhases(room[len(room):], at)
		if at.ending = len(phases) - 1; at.ending >= 0 {
			phases[at.ending].lastFrame = true
		}
		c.chooseStores(at, phases)
		if history := c.Resources[at.resource].History; history != None {
			phases = c.appendPhases(phases, c.twin(i, history))
		}
		at.phases, room = phases, room[:len(room)+len(phases)]
	}
}

func (c *compiler) appendPhases(phases []phase, at *cell) []phase {
	for events := at.events; len(events) > 0; {
		e := events[0]
		next := phase{resource: at.resource, state: c.stateOf(at, e), first: e.pass}
		next.discards = !e.use.Reads() && c.Passes[e.pass].When == Always
		for step := c.Passes[e.pass].Step; len(events) > 0 && c.Passes[events[0].pass].Step == step; events = events[1:] {
			next.state, next.last = next.state.with(c.stateOf(at, events[0])), events[0].pass
		}
		if n := len(phases); n > 0 && continues(phases[n-1].state, next.state) {
			last := &phases[n-1]
			last.state, last.last, last.lastFrame = last.state.with(next.state), next.last, false
		} else {
			phases = append(phases, next)
		}
	}
	return phases
}

// continues reports whether b can follow a with no barrier.
func continues(a, b State) bool { return !a.writes() && !b.writes() && a.Layout == b.Layout }

func (c *compiler) stateOf(at *cell, e event) State {
	r := &c.Graph.Resources[at.resource]
	state := State{c.Graph.Passes[e.pass].Accesses[e.access].Stages, uses[e.use].state.Access, e.use.Layout(r.IsDepth)}
	// The specification has depth resolved in the colour output stage, with
	// colour accesses, while some drivers do it as part of the depth store.
	switch {
	case r.Buffer:
		state.Layout = vk.LayoutUndefined
	case e.use.IsDepth():
		depth := c.Steps[c.Passes[e.pass].Step].Depth
		state.Layout = depth.Layout
		if depth.Resolve != None {
			state = state.with(State{Stages: vk.StageColorOutput, Access: vk.AccessColorRead})
		}
	case e.use == Resolve && r.IsDepth:
		state = state.with(State{Stages: depthStages, Access: vk.AccessDepthWrite})
	}
	return state
}

// chooseStores stores each attachment whose contents may be looked at afterwards.
func (c *compiler) chooseStores(at *cell, phases []phase) {
	r := &c.Resources[at.resource]
	outlasts := r.Life != Transient || r.History != None
	i := 0
	for _, e := range at.events {
		if !e.use.isAttachment() || !e.use.Writes() {
			continue
		}
		step := c.Passes[e.pass].Step
		for c.Passes[phases[i].first].Step != step {
			i++
		}
		if last := i == len(phases)-1; last && outlasts || !last && !phases[i+1].discards {
			c.Steps[step].attachment(at.resource, at.part).Store = vk.Store
		}
	}
}

// exit is what a barrier after phase i must wait for. The host is not waited for:
// it reads after the frame, and the executor keeps the next one from interfering.
func exit(phases []phase, i int) State {
	state := phases[i].state.source()
	if state.Stages == 0 && i > 0 {
		return phases[i-1].state.source()
	}
	return state
}
