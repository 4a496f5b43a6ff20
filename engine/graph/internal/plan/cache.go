package plan

import (
	"fmt"
	"slices"
)

// planCaching works out which cached passes must run along with which others, so
// that no frame differs from one in which they all run. A cached pass that would
// run in every frame becomes an ordinary one.
func (c *compiler) planCaching() {
	if !slices.ContainsFunc(c.order, c.isCached) {
		return
	}
	if c.options.NoCaching {
		for _, id := range c.order {
			c.uncache(id, func() string { return "caching is off" })
		}
		return
	}
	c.triggers = make([][]PassID, len(c.Passes))
	for i := range c.cells {
		c.tieWriters(&c.cells[i])
		c.tieReaders(&c.cells[i])
	}
	work := slices.DeleteFunc(slices.Clone(c.order), func(id PassID) bool { return c.Passes[id].When != Always })
	for i := 0; i < len(work); i++ {
		id := work[i]
		for _, next := range c.triggers[id] {
			if c.uncache(next, func() string {
				return fmt.Sprintf("it must run whenever %s does, which is every frame", c.passName(id))
			}) {
				work = append(work, next)
			}
		}
		c.triggers[id] = nil
	}
}

func (c *compiler) isCached(id PassID) bool { return c.Passes[id].When == Cached }

// uncache makes a pass run always, and reports whether it was cached.
func (c *compiler) uncache(id PassID, why func() string) bool {
	if !c.isCached(id) {
		return false
	}
	c.Passes[id].When, c.Passes[id].Uncached = Always, why()
	return true
}

// tie makes pass to, if it is cached, run whenever pass from does.
func (c *compiler) tie(from, to PassID) {
	if list := c.triggers[from]; c.isCached(to) && (len(list) == 0 || list[len(list)-1] != to) {
		c.triggers[from] = append(list, to)
	}
}

// tieWriters makes the writers of a cell run together, since each undoes or
// builds on the work of the one before.
func (c *compiler) tieWriters(at *cell) {
	problem := ""
	switch history := c.history[at.resource]; {
	case history != None && c.isUsed(history):
		problem = "swaps with its history"
	case c.Graph.Resources[at.resource].Blank:
		problem = "is blank at the start of each frame"
	}
	for _, e := range at.events {
		if e.use == HostRead {
			problem = "is read back in each frame"
		} else if e.use.Writes() && c.Passes[e.pass].When == Conditional {
			problem = "is also written by a conditional pass"
		}
	}
	last := PassID(None)
	for _, e := range at.events {
		if !e.use.Writes() {
			continue
		}
		if problem != "" {
			c.uncache(e.pass, func() string { return fmt.Sprintf("its output %s %s", c.cellName(at), problem) })
		}
		if last != None {
			c.tie(last, e.pass)
			c.tie(e.pass, last)
		}
		last = e.pass
	}
}

func (c *compiler) isUsed(id ResourceID) bool {
	return slices.ContainsFunc(c.cellsOf(id), func(at cell) bool { return len(at.events) > 0 })
}

// tieReaders makes a cached reader follow its writers, and a cached writer run
// for any reader of a version that does not last until the next frame.
func (c *compiler) tieReaders(at *cell) {
	lastWrite := None
	for i, e := range at.events {
		if e.use.Writes() {
			lastWrite = i
		}
	}
	var writers []PassID // whose work the cell may hold
	carried := true      // or else that of the frame before
	for i, e := range at.events {
		if e.use.Reads() {
			for _, w := range writers {
				c.tie(w, e.pass)
				if i < lastWrite {
					c.tie(e.pass, w)
				}
			}
			if carried && (i <= lastWrite || c.Graph.Resources[at.resource].Life == History) {
				c.uncache(e.pass, func() string { return fmt.Sprintf("it reads what the frame before left in %s", c.cellName(at)) })
			}
		}
		if e.use.Writes() {
			if c.Passes[e.pass].When != Conditional {
				writers, carried = writers[:0], false
			}
			writers = append(writers, e.pass)
		}
	}
}
