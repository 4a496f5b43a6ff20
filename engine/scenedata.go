package engine

import (
	"github.com/fogbow-engine/fogbow/engine/internal/render/scenedata"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// sceneKey names the scene's buffers, and sceneOfView a view's use of them.
type (
	sceneKey    struct{}
	sceneOfView struct{ view *builtView }
)

// sceneUse is what a graph's shaders read of the scene.
type sceneUse struct {
	buffers *scenedata.Scene
	tracing scenedata.Tracing
}

// supplyScene has the buffers of fogbow/scene.glsl and fogbow/trace.glsl kept up to date, if shaders use them.
func (b *Builder) supplyScene(used func(variable string) bool) {
	if !used(abi.SceneVariable) { // every function of both reads it
		return
	}
	use := Once(b, sceneKey{}, func() *sceneUse {
		use := &sceneUse{buffers: Keep(b, sceneKey{}, func() *scenedata.Scene { return new(scenedata.Scene) })}
		b.EachFrame(func(f *Frame) error { return use.buffers.Update(f.state, use.tracing) })
		return use
	})
	use.tracing.Walk = used(abi.HierarchyVariable) || use.tracing.Walk
	use.tracing.Queries = b.state.Info.Limits.RayQueries && used(abi.StructureVariable) || use.tracing.Queries
	Once(b, sceneOfView{b.view.built}, func() *scenedata.Ages {
		ages := new(scenedata.Ages)
		b.EachFrame(func(f *Frame) error {
			use.buffers.Bind(f.state, f.view, ages)
			return nil
		})
		return ages
	})
}
