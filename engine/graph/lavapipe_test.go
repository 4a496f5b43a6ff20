package graph

import (
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

func TestWhenLavapipeMustDrain(t *testing.T) {
	const (
		plain, unread, inVertex = 0, 1, 2
		color, shaders          = vk.StageColorOutput, vk.StageVertexShader | vk.StageFragment
	)
	var d drains
	mark(&d.unread, unread)
	mark(&d.inVertex, inVertex)
	for name, c := range map[string]struct {
		resource plan.ResourceID
		src, dst vk.Stages
		shared   bool
		want     bool
	}{
		"a shadow map, then the lit pass":        {plain, vk.StageLateTests, shaders, false, false},
		"a height map, then its vertex shader":   {inVertex, color, shaders, false, true},
		"sampled, then copied":                   {plain, vk.StageFragment, vk.StageTransfer, false, true},
		"copied, then computed on":               {plain, vk.StageTransfer, vk.StageCompute, false, false},
		"not read back, then computed on":        {unread, vk.StageTransfer, vk.StageCompute, false, true},
		"not read back, then drawn again":        {unread, vk.StageTransfer, color, false, false},
		"memory passed between attachments":      {plain, vk.StageFragment, color, true, false},
		"memory passed from sampling to compute": {plain, vk.StageFragment, vk.StageCompute, true, true},
	} {
		b := plan.Barrier{Resource: c.resource, Src: plan.State{Stages: c.src}, Dst: plan.State{Stages: c.dst}, Global: c.shared}
		if got := d.needed(&b, false); got != c.want {
			t.Errorf("%s: draining is %v", name, got)
		}
	}
}
