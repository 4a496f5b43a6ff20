package graph

import (
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
)

func TestWhenLavapipeMustDrain(t *testing.T) {
	const (
		plain, unread, inVertex = 0, 1, 2
		color, shaders          = plan.StageColorOutput, plan.StageVertex | plan.StageFragment
	)
	var d drains
	mark(&d.unread, unread)
	mark(&d.inVertex, inVertex)
	for name, c := range map[string]struct {
		resource plan.ResourceID
		src, dst plan.Stages
		shared   bool
		want     bool
	}{
		"a shadow map, then the lit pass":        {plain, plan.StageLateTests, shaders, false, false},
		"a height map, then its vertex shader":   {inVertex, color, shaders, false, true},
		"sampled, then copied":                   {plain, plan.StageFragment, plan.StageTransfer, false, true},
		"copied, then computed on":               {plain, plan.StageTransfer, plan.StageCompute, false, false},
		"not read back, then computed on":        {unread, plan.StageTransfer, plan.StageCompute, false, true},
		"not read back, then drawn again":        {unread, plan.StageTransfer, color, false, false},
		"memory passed between attachments":      {plain, plan.StageFragment, color, true, false},
		"memory passed from sampling to compute": {plain, plan.StageFragment, plan.StageCompute, true, true},
	} {
		b := plan.Barrier{Resource: c.resource, Src: plan.State{Stages: c.src}, Dst: plan.State{Stages: c.dst}, Global: c.shared}
		if got := d.needed(&b, false); got != c.want {
			t.Errorf("%s: draining is %v", name, got)
		}
	}
}
