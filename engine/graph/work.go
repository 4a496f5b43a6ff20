package graph

import "fmt"

// work counts what a frame asks of the device. Counts that are each within their limits can multiply to
// days, and a frame that was submitted cannot be stopped.
type work struct {
	triangles   int
	invocations float64 // a product of six counts overflows an int
}

func (c *Commands) countTriangles(more int) {
	most := c.dev.info.Limits.MaxTriangles
	if c.work.triangles += more; c.work.triangles > most {
		c.Fail(fmt.Errorf("the frame draws more than %d triangles, the limit on this device; draw fewer or simpler meshes", most))
	}
}

func (c *Commands) countGroups(x, y, z int) {
	size, most := c.state.source.desc.Compute.LocalSize(), c.dev.info.Limits.MaxInvocations
	c.work.invocations += float64(x) * float64(y) * float64(z) * float64(size[0]*size[1]*size[2])
	if c.work.invocations > float64(most) {
		c.Fail(fmt.Errorf("the frame dispatches more than %d invocations, the limit on this device; spread the work over several frames", most))
	}
}
