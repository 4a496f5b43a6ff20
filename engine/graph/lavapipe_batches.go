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
	maxBatches          = 32     // in a frame
)

// A headStart lets lavapipe begin to rasterise a long scope before it has binned all of it. A timestamp hands
// over each batch that has been binned; its value is never read.
//
// A scope that reads an earlier one, as lighting reads a shadow map, waits for it, and then all cores but one
// would stand idle. A frame's first scope is binned while the last frame is drawn, so its batches only save
// memory: lavapipe holds up to three frames' triangles, at some 400 bytes each where they are shaded.
type headStart struct {
	pools           [2]vk.QueryPool // by frame; none on a GPU, or if nothing draws
	pool            vk.QueryPool    // of this frame
	scopes, batches int             // so far in this frame
	binned, batch   int             // triangles since the scope or the last batch began, and in a full batch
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
	})
	for i := 0; i < len(h.pools) && err == nil; i++ {
		h.pools[i], err = e.dev.vk.NewQueryPool("head start", maxBatches, 0)
	}
	return err
}

func (h *headStart) beginFrame(c *Commands) {
	if h.pool, h.scopes, h.batches = h.pools[c.exe.runs%2], 0, 0; h.pool != 0 {
		c.rec.ResetQueries(h.pool, maxBatches)
		c.empty = false
	}
}

func (h *headStart) beginScope(shaded bool) {
	h.scopes, h.binned = h.scopes+1, 0
	switch {
	case h.scopes > 1:
		h.batch = batchTriangles
	case shaded:
		h.batch = firstBatchTriangles
	default:
		h.batch = firstDepthTriangles
	}
}

func (h *headStart) afterDraw(c *Commands, triangles int) {
	if h.binned += triangles; h.pool != 0 && h.binned >= h.batch && h.batches < maxBatches {
		c.rec.Timestamp(vk.StageAll, h.pool, h.batches)
		h.batches, h.binned = h.batches+1, 0
	}
}
