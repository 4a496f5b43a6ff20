package scenefile

import (
	"cmp"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// bulk counts what each use of a model adds to a scene, besides objects.
type bulk struct{ surfaces, instances, joints int64 }

func bulkOf(root *scene.Object) (b bulk) {
	for o := range root.All() {
		b.surfaces += int64(len(o.Surfaces()))
		b.instances += int64(len(o.Surfaces())) * int64(max(len(o.Instances()), 1))
		for _, s := range o.Surfaces() {
			if b.joints += int64(len(s.Mesh.Data().Targets)); o.Skin() != nil {
				b.joints += int64(len(o.Skin().Joints))
			}
		}
	}
	return b
}

// countUses reports whether reading may go on with another use of a model, repeated for each item of list.
func (r *reader) countUses(n yamldoc.Node, p *prototype, list yamldoc.Node) bool {
	uses := int64(1)
	if list.IsList() {
		uses = int64(list.Len())
	}
	r.bulk.surfaces += max(p.bulk.surfaces-limits.FreeSurfaces, 0) * uses
	r.bulk.instances += p.bulk.instances * uses
	r.bulk.joints += p.bulk.joints * uses
	if err := cmp.Or( // one use alone is bounded by its own format's limits
		limits.Check("surfaces in uses of models with many parts", r.bulk.surfaces, max(limits.SceneSurfaces, p.bulk.surfaces)),
		limits.Check("surfaces and instances of models", r.bulk.instances, limits.GLTFSurfaces),
		limits.Check("joints and morph weights of models", r.bulk.joints, max(limits.SceneJoints, p.bulk.joints)),
	); err != nil {
		n.Failf("%w", err)
	}
	return !r.failed()
}
