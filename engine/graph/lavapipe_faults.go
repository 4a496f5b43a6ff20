package graph

import (
	"math"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

// Lavapipe 22 lists the uniforms that a shader's branches depend on, in order to inline them. It files those
// of a stage's fourth uniform block just past the end of its table, where it keeps the list's length, and then
// crashes at the first draw. Any condition that reads that block will do, so no way of writing shaders is safe.
// Instead, the third block of a stage is bound twice, and none is the fourth.

// losesFourthBlock reports whether a driver has that fault.
func losesFourthBlock(p *vk.PhysicalDevice) bool {
	return strings.HasPrefix(p.Driver, "llvmpipe Mesa 22.") || strings.HasPrefix(p.Driver, "llvmpipe Mesa 23.0.")
}

// skipFourthBlock gives a spare element to each stage's third uniform block, if a fourth follows.
func skipFourthBlock(used []usedVariable, limit int) {
	for _, stage := range [...]vk.ShaderStages{vk.ShaderStages(spirv.Fragment), vk.ShaderStages(spirv.Vertex), vk.ShaderStages(spirv.Compute)} {
		var slots []*usedVariable
		for i := range used {
			if v := &used[i]; v.Kind == spirv.UniformBuffer && v.stages&stage != 0 {
				slots = append(slots, slices.Repeat([]*usedVariable{v}, v.Count+v.spare)...)
			}
		}
		if len(slots) > 3 && len(slots) < limit && slots[2] != slots[3] {
			slots[2].spare++
		}
	}
}

// Lavapipe 26 keeps the count buffer of an indirect draw for the plain indirect draws that follow, which it then cuts
// short. forgetCount leaves it with a count that cuts nothing, by a draw of one command with no instances.
func (c *Commands) forgetCount() {
	if !strings.HasPrefix(c.dev.info.Driver, "llvmpipe") {
		return
	}
	span, bytes := c.dev.Scratch(drawIndexedBytes + 4)
	clear(bytes)
	if As[uint32](bytes)[drawIndexedBytes/4] = math.MaxUint16; span.buf != nil {
		c.rec.DrawIndexedIndirectCount(span.buf.handle, span.offset, span.buf.handle, span.offset+drawIndexedBytes, 1)
	}
}
