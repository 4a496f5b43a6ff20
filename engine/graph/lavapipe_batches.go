package graph

import (
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

// Smaller batches cost more in waiting for their last tile than they save.
const (
	batchTriangles      = 12000
	firstBatchTriangles = 30000  // in a frame's first scope
	firstDepthTriangles = 100000 // in one that shades nothing
	maxBatches          = 64     // in a frame
)

// heavyTriangles is the size of a frame from which the next one waits for it. That costs about 3% of the time, and
// saves some 15 MiB for each such number.
const heavyTriangles = 80000

// A headStart lets lavapipe begin to rasterise a long scope before it has binned all of it. A timestamp hands
// over each batch that has been binned; its value is never read.
//
// A scope that reads an earlier one, as lighting reads a shadow map, waits for it, and then all cores but one
// would stand idle. A frame's first scope is binned while the last frame is drawn, so its batches only save
// memory: a triangle takes some 400 bytes where it is shaded. So that two whole frames of those do not pile up, the
// first scope waits until a heavy frame before it is at its last batch, unless both frames begin with shadow maps.
type headStart struct {
	pools         [2]vk.QueryPool // by frame; none on a GPU, or if nothing draws
	batches       [2]int          // by frame: those that have been handed over
	shaded        [2]bool         // by frame: its first scope was
	total         [2]int          // by frame: its triangles
	turn          int             // the index of this frame in those
	breaks        bool            // the scope is broken every few batches
	sink          *buffer         // for the copies that wait for a timestamp
	scopes        int             // so far in this frame
	binned, batch int             // triangles since the scope or the last batch began, and in a full batch
}

func (e *Executable) createHeadStart() (err error) {
	h := &e.commands.headStart
	draws := slices.ContainsFunc(e.plan.Steps, func(s plan.Step) bool { return e.passes[s.Passes[0]].draws() })
	if !e.dev.info.Tuning.FlushBatches || !e.dev.info.Limits.Timing || !draws {
		return nil
	}
	e.owned = append(e.owned, func() {
		for _, pool := range h.pools {
			e.dev.vk.Destroy(pool)
		}
		if h.sink != nil {
			h.sink.destroy()
		}
	})
	h.sink, err = e.dev.newBuffer("head start", 2*8*maxBatches, vk.BufferTransferDst, vk.ForReadback)
	for i := 0; i < len(h.pools) && err == nil; i++ {
		h.pools[i], err = e.dev.vk.NewQueryPool("head start", maxBatches, 0)
	}
	return err
}

func (h *headStart) beginFrame(c *Commands) {
	h.turn = int(c.exe.runs % 2)
	if h.scopes, h.batches[h.turn], h.total[h.turn] = 0, 0, 0; h.pools[h.turn] != 0 {
		c.rec.ResetQueries(h.pools[h.turn], maxBatches)
		c.empty = false
	}
}

func (h *headStart) beginScope(c *Commands, shaded bool) {
	h.scopes, h.binned, h.breaks = h.scopes+1, 0, false
	if before := 1 - h.turn; h.scopes == 1 {
		// A timestamp is written with the batch that follows it.
		if h.shaded[h.turn] = shaded; (shaded || h.shaded[before]) && h.batches[before] > 1 && h.total[before] > heavyTriangles {
			c.rec.CopyQueries(h.pools[before], h.batches[before]-1, 1, h.sink.handle, 8*maxBatches*before)
		}
	}
	switch {
	case h.scopes > 1:
		h.batch = batchTriangles
	case shaded:
		h.batch = firstBatchTriangles
	case c.exe.runs == 0:
		h.batch, h.breaks = firstBatchTriangles, true
	default:
		h.batch = firstDepthTriangles
	}
}

// beforeCompiling gives the rasteriser work for the time in which a first frame's pass has its shaders compiled: the
// triangles of the pass before, or the clears, which fault the attachments' pages in.
func (h *headStart) beforeCompiling(c *Commands) {
	if c.exe.runs == 0 {
		h.handOver(c)
	}
}

func (h *headStart) afterDraw(c *Commands, triangles int) {
	h.total[h.turn] += triangles
	if h.binned += triangles; h.binned >= h.batch && h.handOver(c) && h.breaks && h.batches[h.turn]%3 == 0 {
		c.breakScope()
	}
}

// handOver ends a batch, and reports whether it could.
func (h *headStart) handOver(c *Commands) bool {
	pool, batches := h.pools[h.turn], &h.batches[h.turn]
	if pool == 0 || *batches == maxBatches {
		return false
	}
	c.rec.Timestamp(vk.StageAll, pool, *batches)
	*batches, h.binned = *batches+1, 0
	return true
}

// breakScope has the rasteriser finish a depth-only scope's triangles so far. A graph's first frame draws all the shadow
// maps that later ones keep, and would else set the peak of the process's memory.
func (c *Commands) breakScope() {
	s, t := &c.scope, c.exe.timer
	if s.depth.Store != vk.Store || s.depth.Resolve != 0 || t != nil && t.counting {
		return
	}
	const tests, access = vk.StageEarlyTests | vk.StageLateTests, vk.AccessDepthRead | vk.AccessDepthWrite
	c.rec.EndRendering()
	c.rec.Barriers(vk.Barrier{SrcStages: tests, SrcAccess: access, DstStages: tests, DstAccess: access})
	s.depth.Load = vk.Load
	c.rec.BeginRendering(s.size, nil, &s.depth)
}
