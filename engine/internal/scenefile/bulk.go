package scenefile

import (
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/internal/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// bulk counts what each use of a model adds to a scene, besides objects.
type bulk struct{ surfaces, joints int64 }

func bulkOf(root *scene.Object) (b bulk) {
	for o := range root.All() {
		b.surfaces += int64(len(o.Surfaces())) * int64(max(len(o.Instances()), 1))
		for _, s := range o.Surfaces() {
			if b.joints += int64(len(s.Mesh.Data().Targets)); o.Skin() != nil {
				b.joints += int64(len(o.Skin().Joints))
			}
		}
	}
	return b
}

// countUses reports whether reading may go on with so many more uses of a model.
func (r *reader) countUses(n yamldoc.Node, each bulk, uses int) bool {
	r.bulk.surfaces += each.surfaces * int64(uses)
	r.bulk.joints += each.joints * int64(uses)
	if err := limits.Check("surfaces and instances of models", r.bulk.surfaces, limits.SceneSurfaces); err != nil {
		n.Failf("%w", err)
	} else if err := limits.Check("joints and morph weights of models", r.bulk.joints, limits.SceneJoints); err != nil {
		n.Failf("%w", err)
	}
	return !r.failed()
}
