package graph

import (
	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

// Lavapipe runs commands, compute and geometry on one thread, and rasterises on others, pass after
// pass. It drains the rasteriser at any barrier but the first and last command of a command buffer,
// which keeps geometry from overlapping with the pixels of the pass before. So on a software device
// each barrier starts a command buffer, unless the drain is needed. All of it is valid anywhere.

const rasterStages = vk.StageFragment | vk.StageEarlyTests | vk.StageLateTests | vk.StageColorOutput

// drains is what an executable knows about when the rasteriser must finish.
type drains struct {
	// unread marks resources whose readback was skipped, so that their transfer stage waited for nothing.
	unread map[plan.ResourceID]bool
	// inVertex marks images that a vertex shader was seen to read.
	inVertex map[plan.ResourceID]bool
	owed     bool // a skipped readback left out a drain that a later transfer may count on
}

func mark(set *map[plan.ResourceID]bool, id plan.ResourceID) {
	if *set == nil {
		*set = map[plan.ResourceID]bool{}
	}
	(*set)[id] = true
}

// needed reports whether a barrier must drain. Lavapipe keeps rasterisation in order, and waits by
// itself before it overwrites what a queued pass uses. But it knows nothing of shared memory, nor
// of a buffer that a fragment shader wrote, and can miss that a queued pass draws into an image if
// an earlier one samples it.
func (d *drains) needed(b *plan.Barrier, isBuffer bool) bool {
	const writes = vk.AccessShaderWrite | vk.AccessStorageWrite | vk.AccessMemoryWrite
	shared := b.Global || b.Hazard == plan.Handover || b.Resource == plan.None
	src := rasterStages | vk.StageAll
	if d.unread[b.Resource] || shared && len(d.unread) > 0 {
		src |= vk.StageTransfer
	}
	switch {
	case b.Src.Stages&src == 0 || b.Dst.Stages&^rasterStages == 0:
		return false
	case shared:
		return true
	case isBuffer:
		return b.Src.Access&writes != 0 || d.unread[b.Resource]
	}
	return b.Dst.Stages&(vk.StageCompute|vk.StageTransfer|vk.StageAll) != 0 || d.inVertex[b.Resource]
}

// placeBarriers records the batch in e.barriers, which was made from list, on a software device.
func (e *Executable) placeBarriers(list []plan.Barrier, skippedReadback bool) {
	c, drain := &e.commands, e.options.Poison
	for i := range list {
		b := &list[i]
		drain = drain || c.drains.needed(b, b.Resource != plan.None && e.buffers[b.Resource] != nil)
	}
	if drain && skippedReadback {
		drain, c.drains.owed = false, true
		for i := range list {
			mark(&c.drains.unread, list[i].Resource)
		}
	}
	if drain {
		c.drain(e.barriers...)
		return
	}
	if !c.empty {
		c.Fail(c.newCommandBuffer())
	}
	if c.err == nil {
		c.rec.Barriers(e.barriers...)
	}
}

// drain records barriers between two commands that change nothing.
func (c *Commands) drain(barriers ...vk.Barrier) {
	c.rec.SetScissor(c.bound.scissor)
	c.rec.Barriers(barriers...)
	c.rec.SetScissor(c.bound.scissor)
	c.drains.owed = false
}

// noteVertexRead drains when a vertex shader first reads an image of the graph. From then on the
// image's own barriers do.
func (c *Commands) noteVertexRead(id plan.ResourceID) {
	if !c.dev.info.Tuning.SplitAtBarriers || c.drains.inVertex[id] {
		return
	}
	mark(&c.drains.inVertex, id)
	if !c.scope.open {
		c.drain(vk.Barrier{SrcStages: vk.StageAll, DstStages: vk.StageVertexShader})
	}
}
