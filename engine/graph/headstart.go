package graph

import "github.com/fogbow-engine/fogbow/vk"

// headStartTriangles is enough to keep a software device's rasteriser busy while it bins the rest.
const headStartTriangles = 6000

// A headStart lets lavapipe begin to rasterise a long scope before it has binned all of it. A frame's first
// scope is binned while the last frame is drawn. But a later one that reads the first, as lighting reads a
// shadow map, waits for it, and then all cores but one would stand idle. A timestamp hands over what has
// been binned; its value is never read.
type headStart struct {
	pools  [2]vk.QueryPool // by frame; none on a GPU
	pool   vk.QueryPool    // of this frame, until it is used
	scopes int             // opened so far in this frame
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
		h.pools[i], err = e.dev.vk.NewQueryPool("head start", 1, 0)
	}
	return err
}

func (h *headStart) beginFrame(c *Commands) {
	if h.pool, h.scopes = h.pools[c.exe.runs%2], 0; h.pool != 0 {
		c.rec.ResetQueries(h.pool, 1)
		c.empty = false
	}
}

func (h *headStart) afterDraw(c *Commands) {
	if h.pool != 0 && h.scopes > 1 && c.state.triangles >= headStartTriangles {
		c.rec.Timestamp(vk.StageAll, h.pool, 0)
		h.pool = 0
	}
}
