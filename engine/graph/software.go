package graph

import (
	"image"

	"github.com/fogbow-engine/fogbow/engine/internal/plan"
)

// Lavapipe runs commands and geometry on one thread, and rasterises on others, pass after pass.
// This file keeps the first from waiting for the others. All of it is valid on any device.

// placeBarrier prepares for a barrier on lavapipe, which waits for its rasteriser at any barrier
// but the first and last command of a command buffer. That wait keeps geometry from overlapping
// with the pixels of the pass before, so it is avoided unless it is needed.
func (c *Commands) placeBarrier(drain bool) {
	switch {
	case drain && c.empty:
		c.rec.SetScissor(image.Rectangle{}) // any command will do
	case !drain && !c.empty:
		c.Fail(c.newCommandBuffer())
	}
}

// needsDrain reports whether lavapipe must finish rasterising before it goes past some barriers. By
// itself it keeps rasterisation in order and follows each image, but it knows nothing of shared
// memory, nor of a buffer that a fragment shader wrote.
func (e *Executable) needsDrain(list []plan.Barrier) bool {
	const raster = plan.StageFragment | plan.StageEarlyTests | plan.StageLateTests | plan.StageColorOutput
	const writes = plan.AccessShaderWrite | plan.AccessStorageWrite | plan.AccessMemoryWrite
	for i := range list {
		b := &list[i]
		if b.Src.Stages&(raster|plan.StageAll) == 0 || b.Dst.Stages&^raster == 0 {
			continue
		}
		if b.Global || b.Hazard == plan.Handover || b.Resource == plan.None || e.buffers[b.Resource] != nil && b.Src.Access&writes != 0 {
			return true
		}
		// Lavapipe can miss that a queued pass draws into an image, if others sample it.
		if b.Src.Access&(plan.AccessColorWrite|plan.AccessDepthWrite|writes) != 0 && b.Dst.Stages&(plan.StageCompute|plan.StageTransfer) != 0 {
			return true
		}
	}
	return false
}
