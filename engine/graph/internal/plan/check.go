package plan

import "fmt"

// checkVersions checks that each version has one maker, and that all that are used have one.
func (c *compiler) checkVersions() error {
	// A resource cannot have more versions than writes, so each gets that much room.
	first := make([]int, len(c.Graph.Resources)+1)
	for _, pass := range c.Graph.Passes {
		for _, a := range pass.Accesses {
			if a.Use.Writes() {
				first[a.Resource+1]++
			}
		}
	}
	for i := range c.Graph.Resources {
		first[i+1] += first[i]
	}
	writers := make([]PassID, first[len(first)-1]) // of each version, plus one
	for id, pass := range c.Graph.Passes {
		for _, a := range pass.Accesses {
			of := writers[first[a.Resource]:first[a.Resource+1]]
			if !a.Use.Writes() || a.Version < 0 || a.Version >= len(of) {
				continue
			}
			if other := of[a.Version] - 1; other != None && other != PassID(id) {
				return fmt.Errorf("%s writes a stale version of %s: %s has already written that one; use the version which that pass made",
					c.passName(PassID(id)), c.resourceName(a.Resource), c.passName(other))
			}
			of[a.Version] = PassID(id) + 1
		}
	}
	for id, pass := range c.Graph.Passes {
		for _, a := range pass.Accesses {
			of := writers[first[a.Resource]:first[a.Resource+1]]
			if a.Version != 0 && (a.Version < 0 || a.Version > len(of) || of[a.Version-1] == 0) {
				return fmt.Errorf("%s uses version %d of %s, which no pass makes; use a version that a write returned",
					c.passName(PassID(id)), a.Version, c.resourceName(a.Resource))
			}
		}
	}
	return nil
}

// checkCells checks that no pass conflicts with itself, and that nothing undefined is read.
func (c *compiler) checkCells() error {
	seen := make([]int, len(c.cells)) // the last touch of each cell, plus one
	for id := range c.Graph.Passes {
		for i := c.firstTouch[id]; i < c.firstTouch[id+1]; i++ {
			t := c.touches[i]
			if last := seen[t.cell] - 1; last >= c.firstTouch[id] {
				if err := c.checkPair(PassID(id), &c.cells[t.cell], c.touches[last].use, t.use); err != nil {
					return err
				}
			}
			seen[t.cell] = i + 1
		}
	}
	for i := range c.cells {
		if err := c.checkContents(i); err != nil {
			return err
		}
	}
	return nil
}

func (c *compiler) checkPair(id PassID, at *cell, a, b Use) error {
	r := &c.Graph.Resources[at.resource]
	switch {
	case a.Writes() && b.Writes():
		return fmt.Errorf("%s writes %s twice, as %s and as %s; write it once, or split the pass", c.passName(id), c.cellName(at), a, b)
	case a.Writes() || b.Writes():
		return fmt.Errorf("%s both reads and writes %s, as %s and as %s; write another resource, mip or layer, or modify it as storage",
			c.passName(id), c.cellName(at), a, b)
	case !r.Buffer && a.Layout(r.IsDepth) != b.Layout(r.IsDepth):
		return fmt.Errorf("%s reads %s as %s and as %s, which need different layouts; read it in one way", c.passName(id), c.cellName(at), a, b)
	}
	return nil
}

// contents says how sure it is that a cell was written in this frame.
type contents uint8

const (
	unwritten contents = iota
	maybeWritten
	written
)

func (c *compiler) checkContents(index int) error {
	at := &c.cells[index]
	r := &c.Graph.Resources[at.resource]
	history := c.history[at.resource]
	state := written
	if r.Life == Transient || r.Blank {
		state = unwritten
	}
	host := PassID(None)
	for _, e := range at.events {
		switch {
		case e.use.Reads() && state == unwritten:
			return c.unwrittenError(at, e)
		case e.use.Reads() && state == maybeWritten && (r.Blank || history != None):
			return c.skippedError(at, e.pass)
		case e.use.Reads() && state == maybeWritten:
			at.carried = true
		case e.use.Writes() && host != None:
			return fmt.Errorf("%s reads %s back, but %s overwrites it before the frame ends; read the last version, or copy it to another buffer",
				c.passName(host), c.cellName(at), c.passName(e.pass))
		}
		switch {
		case e.use == HostRead:
			host = e.pass
		case e.use.Writes() && c.Graph.Passes[e.pass].When == Conditional:
			state = max(state, maybeWritten)
		case e.use.Writes():
			state = written
		}
	}
	if history == None || state == written {
		return nil
	}
	old := c.twin(index, history)
	switch {
	case len(old.events) == 0:
		return nil
	case state == maybeWritten:
		return c.skippedError(at, old.events[0].pass)
	}
	return fmt.Errorf("%s reads the history of %s, which no pass writes; write it in every frame", c.passName(old.events[0].pass), c.cellName(at))
}

// twin is the same cell of the other resource of a history pair.
func (c *compiler) twin(index int, other ResourceID) *cell {
	return &c.cells[index-c.grids[c.cells[index].resource].first+c.grids[other].first]
}

func (c *compiler) unwrittenError(at *cell, e event) error {
	way := "write it in an earlier pass, or make it persistent"
	if e.use.Writes() {
		way = "clear or overwrite it instead, or write it in an earlier pass"
	}
	return fmt.Errorf("%s reads %s (%s), which nothing has written; %s", c.passName(e.pass), c.cellName(at), e.use, way)
}

func (c *compiler) skippedError(at *cell, reader PassID) error {
	return fmt.Errorf("%s needs %s, which is undefined when %s is skipped, and cannot be kept from the frame before; first write it in a pass that always runs",
		c.passName(reader), c.cellName(at), c.passName(at.events[0].pass))
}
