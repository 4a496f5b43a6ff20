package plan

import (
	"cmp"
	"fmt"
	"slices"
)

// A cell is a block of subresources that every access takes whole or not at
// all. An image that is always used whole is one cell, and so is any buffer.
type cell struct {
	resource ResourceID
	part     Range
	events   []event // by version; once the steps are known, only those of live passes, in order
	phases   []phase
	ending   int // the phase in which a frame leaves it; those of its history follow

	carried bool // it is read although all its writers so far may have been skipped
	scope   scopeUse
}

// An event is an access as one cell sees it.
type event struct {
	pass   PassID
	access int
	touch  int // index into compiler.touches
	rank   int // twice the version, and one more for a write
	use    Use
	needed bool // something reads what the cell holds after it
}

// A touch is an event as its pass sees it.
type touch struct {
	cell, event int
	use         Use
}

// A grid cuts a resource into cells, mip by mip.
type grid struct {
	first        int // index into compiler.cells
	mips, layers []int
}

func (g grid) size() int { return (len(g.mips) - 1) * (len(g.layers) - 1) }

type compiler struct {
	*Plan
	options Options

	grids      []grid // by ResourceID
	cells      []cell
	touches    []touch
	firstTouch []int        // by PassID, and one more
	history    []ResourceID // by ResourceID: the History resource declared of it, or None
	live       []bool       // by PassID
	order      []PassID
	previous   [][]ResourceID // by ResourceID: who last held its memory
}

// Compile plans a graph, which it neither changes nor keeps. Whether a graph is
// in error does not depend on the options.
func Compile(g *Graph, options Options) (*Plan, error) {
	c := &compiler{options: options, Plan: &Plan{
		Passes:    make([]PassPlan, len(g.Passes)),
		Resources: make([]ResourcePlan, len(g.Resources)),
	}}
	if err := c.declare(g); err != nil {
		return nil, err
	}
	c.cut()
	c.collectEvents()
	for _, stage := range []func() error{c.checkVersions, c.checkCells, c.sort} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	c.cull()
	c.formSteps()
	c.describeResources()
	if err := c.placeMemory(); err != nil {
		return nil, err
	}
	c.formPhases()
	c.placeBarriers()
	return c.Plan, nil
}

// cut divides each resource at the edges of all the ranges that are accessed.
func (c *compiler) cut() {
	c.grids = make([]grid, len(c.Graph.Resources))
	edges := make([]int, 0, 4*len(c.grids))
	for id, r := range c.Graph.Resources {
		edges = append(edges, 0, r.Mips, 0, r.Layers)
		n := len(edges)
		c.grids[id] = grid{mips: edges[n-4 : n-2 : n-2], layers: edges[n-2 : n : n]}
	}
	for _, pass := range c.Graph.Passes {
		for _, a := range pass.Accesses {
			g := &c.grids[c.source(a.Resource)]
			g.mips = addEdge(addEdge(g.mips, a.Range.Mip), a.Range.Mip+a.Range.Mips)
			g.layers = addEdge(addEdge(g.layers, a.Range.Layer), a.Range.Layer+a.Range.Layers)
		}
	}
	total := 0
	for id := range c.grids {
		c.grids[id] = c.grids[c.source(ResourceID(id))]
		c.grids[id].first = total
		total += c.grids[id].size()
	}
	c.cells = make([]cell, 0, total)
	for id, g := range c.grids {
		for m, mip := range g.mips[:len(g.mips)-1] {
			for l, layer := range g.layers[:len(g.layers)-1] {
				part := Range{mip, g.mips[m+1] - mip, layer, g.layers[l+1] - layer}
				c.cells = append(c.cells, cell{resource: ResourceID(id), part: part})
			}
		}
	}
}

func addEdge(edges []int, edge int) []int {
	i, found := slices.BinarySearch(edges, edge)
	if found {
		return edges
	}
	return slices.Insert(edges, i, edge)
}

// source is the resource that id is the history of, or else id.
func (c *compiler) source(id ResourceID) ResourceID {
	if r := &c.Graph.Resources[id]; r.Life == History {
		return r.Of
	}
	return id
}

func (c *compiler) cellsOf(id ResourceID) []cell {
	g := c.grids[id]
	return c.cells[g.first : g.first+g.size()]
}

func (c *compiler) touchesOf(id PassID) []touch {
	return c.touches[c.firstTouch[id]:c.firstTouch[id+1]]
}

// collectEvents lists the cells of each pass, and the accesses of each cell.
func (c *compiler) collectEvents() {
	events := make([]event, 0, 4*len(c.Graph.Passes))
	c.touches = make([]touch, 0, cap(events))
	c.firstTouch = make([]int, 1, len(c.Graph.Passes)+1)
	counts := make([]int, len(c.cells))
	for id, pass := range c.Graph.Passes {
		for i, a := range pass.Accesses {
			e := event{pass: PassID(id), access: i, use: a.Use, rank: 2 * a.Version}
			if a.Use.Writes() {
				e.rank++
			}
			g := c.grids[a.Resource]
			mip, _ := slices.BinarySearch(g.mips, a.Range.Mip)
			layer, _ := slices.BinarySearch(g.layers, a.Range.Layer)
			for m := mip; g.mips[m] < a.Range.Mip+a.Range.Mips; m++ {
				for l := layer; g.layers[l] < a.Range.Layer+a.Range.Layers; l++ {
					at := g.first + m*(len(g.layers)-1) + l
					counts[at]++
					e.touch = len(c.touches)
					events = append(events, e)
					c.touches = append(c.touches, touch{cell: at, use: a.Use})
				}
			}
		}
		c.firstTouch = append(c.firstTouch, len(c.touches))
	}
	room := make([]event, len(events))
	for i, n := range counts {
		c.cells[i].events, room = room[:0:n], room[n:]
	}
	for _, e := range events {
		at := &c.cells[c.touches[e.touch].cell]
		at.events = append(at.events, e)
	}
	for i := range c.cells {
		events := c.cells[i].events
		slices.SortStableFunc(events, func(a, b event) int { return cmp.Compare(a.rank, b.rank) })
		for j, e := range events {
			c.touches[e.touch].event = j
		}
	}
}

// describeResources works out the life, usage and lifetime of each resource.
func (c *compiler) describeResources() {
	for id := range c.Resources {
		r, declared := &c.Resources[id], &c.Graph.Resources[id]
		r.Life, r.First, r.Last, r.Block, r.History = declared.Life, None, None, None, None
		cells := c.cellsOf(ResourceID(id))
		for i := range cells {
			for _, e := range cells[i].events {
				step := c.Passes[e.pass].Step
				if !r.Used || step < r.First {
					r.First = step
				}
				r.Used, r.Last = true, max(r.Last, step)
				r.Usage |= usageOf(declared, e.use)
				r.Host = r.Host || e.use == HostRead
			}
			if declared.Life == Transient && r.Promoted == "" {
				r.Promoted = c.whyPromoted(&cells[i])
			}
		}
		if r.Promoted != "" {
			r.Life = Persistent
		}
		if r.Used && r.Life == Persistent {
			r.Usage |= UsageTransferDst
		}
	}
	for id, h := range c.history {
		if h != None && c.Resources[h].Used {
			source, history := &c.Resources[id], &c.Resources[h]
			source.History = h
			source.Usage |= history.Usage | UsageTransferDst
			history.Usage = source.Usage
		}
	}
}

func usageOf(r *Resource, use Use) Usage {
	switch {
	case r.Buffer:
		return uses[use].buffer
	case r.IsDepth && use == Resolve:
		return ImageDepth
	case r.IsDepth && use == Sampled:
		return ImageSampled | ImageDepth // which its layout needs
	}
	return uses[use].image
}

// whyPromoted says why a transient cell must outlast the frame, if it must.
func (c *compiler) whyPromoted(at *cell) string {
	if len(at.events) == 0 {
		return ""
	}
	first := at.events[0].pass
	switch {
	case c.Graph.Resources[at.resource].Keep:
		return "it is marked to be kept"
	case at.carried:
		return fmt.Sprintf("%s may be skipped", c.passName(first))
	case c.Passes[first].When == Cached && slices.ContainsFunc(at.events, func(e event) bool { return !e.use.Writes() }):
		return fmt.Sprintf("%s is cached", c.passName(first))
	}
	return ""
}
