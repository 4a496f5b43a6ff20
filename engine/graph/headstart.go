package graph

import "github.com/fogbow-engine/fogbow/vk"

const (
	// Smaller batches cost more in waiting for their last tile than they save.
	batchTriangles = 12000
	mostBatches    = 16 // in a frame
)

// A headStart lets lavapipe begin to rasterise a long scope before it has binned all of it. A frame's first
// scope is binned while the last frame is drawn. But a later one that reads the first, as lighting reads a
// shadow map, waits for it, and then all cores but one would stand idle. A timestamp hands over each
// batch that has been binned; its value is never read.
type headStart struct {
	pools           [2]vk.QueryPool // by frame; none on a GPU
	pool            vk.QueryPool    // of this frame
	scopes, batches int             // so far in this frame
	binned          int             // triangles since the last scope or batch began
}

func (e *Executable) createHeadStart() (err error) {
	h := &e.commands.headStart
	if e.dev.info.Kind != Software || !e.dev.info.Limits.Timing || len(e.plan.Steps) < 3 {
		return nil
	}
	e.owned = append(e.owned, func() {
		for _, pool := range h.pools {
			e.dev.vk.Destroy(pool)
		}
	})
	for i := 0; i < len(h.pools) && err == nil; i++ {
		h.pools[i], err = e.dev.vk.NewQueryPool("head start", mostBatches, 0)
	}
	return err
}

func (h *headStart) beginFrame(c *Commands) {
	if h.pool, h.scopes, h.batches = h.pools[c.exe.runs%2], 0, 0; h.pool != 0 {
		c.rec.ResetQueries(h.pool, mostBatches)
		c.empty = false
	}
}

func (h *headStart) beginScope() { h.scopes, h.binned = h.scopes+1, 0 }

func (h *headStart) afterDraw(c *Commands, triangles int) {
	if h.binned += triangles; h.pool != 0 && h.scopes > 1 && h.binned >= batchTriangles && h.batches < mostBatches {
		c.rec.Timestamp(vk.StageAll, h.pool, h.batches)
		h.batches, h.binned = h.batches+1, 0
	}
}
