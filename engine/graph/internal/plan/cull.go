package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// cull keeps the passes that a root needs, in this frame or the next, and leaves
// in each cell only their events, in the order in which they happen.
func (c *compiler) cull() {
	m := marker{compiler: c}
	c.live = make([]bool, len(c.Graph.Passes))
	for id := range c.Graph.Passes {
		if c.options.NoCulling || c.isRoot(&c.Graph.Passes[id]) {
			m.keep(PassID(id))
		}
	}
	for i := range c.cells {
		if at := &c.cells[i]; c.Graph.Resources[at.resource].Keep {
			m.need(i, len(at.events))
		}
	}
	for len(m.work) > 0 {
		id := m.work[len(m.work)-1]
		m.work = m.work[:len(m.work)-1]
		for _, t := range c.touchesOf(id) {
			if t.use.Reads() {
				m.need(t.cell, t.event)
			}
		}
	}
	for id, pass := range c.Graph.Passes {
		c.Passes[id] = PassPlan{Step: None, When: pass.When}
		if !c.live[id] {
			c.Passes[id].Culled = c.whyCulled(&pass)
		}
	}
	c.order = slices.DeleteFunc(c.order, func(id PassID) bool { return !c.live[id] })
	position := make([]int, len(c.live))
	for i, id := range c.order {
		position[id] = i
	}
	for i := range c.cells {
		at := &c.cells[i]
		at.events = slices.DeleteFunc(at.events, func(e event) bool { return !c.live[e.pass] })
		slices.SortStableFunc(at.events, func(a, b event) int { return cmp.Compare(position[a.pass], position[b.pass]) })
	}
	c.planCaching()
}

func (c *compiler) isRoot(pass *Pass) bool {
	return pass.Keep || slices.ContainsFunc(pass.Accesses, func(a Access) bool {
		return a.Use == HostRead || a.Use.Writes() && c.Graph.Resources[a.Resource].Life == Imported
	})
}

type marker struct {
	*compiler
	work []PassID
}

func (m *marker) keep(id PassID) {
	if !m.live[id] {
		m.live[id] = true
		m.work = append(m.work, id)
	}
}

// need keeps whoever may have written what a cell holds before the given event.
func (m *marker) need(index, before int) {
	at := &m.cells[index]
	for i := before - 1; i >= 0; i-- {
		e := &at.events[i]
		if e.needed {
			return // what lies further back has been seen to
		}
		e.needed = true
		if e.use.Writes() {
			m.keep(e.pass)
			if m.Graph.Passes[e.pass].When != Conditional {
				return
			}
		}
	}
	// The contents come from the frame before.
	switch r := &m.Graph.Resources[at.resource]; {
	case r.Life == History:
		source := index - m.grids[at.resource].first + m.grids[r.Of].first
		m.need(source, len(m.cells[source].events))
	case before < len(at.events):
		m.need(index, len(at.events))
	}
}

func (c *compiler) whyCulled(pass *Pass) string {
	var names []string
	for _, a := range pass.Accesses {
		if a.Use.Writes() {
			names = append(names, fmt.Sprintf("%q", c.Graph.Resources[a.Resource].Name))
		}
	}
	if names == nil {
		return "it writes nothing"
	}
	return "nothing needs what it writes to " + strings.Join(slices.Compact(names), ", ")
}
