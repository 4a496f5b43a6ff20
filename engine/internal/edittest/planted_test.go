package edittest_test

import (
	"fmt"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/passes"
)

const copyDepth = `
layout(binding = 0) uniform sampler2D atlas;
void main() { gl_FragDepth = texelFetch(atlas, ivec2(gl_FragCoord.xy), 0).r; }`

// withShadowCache returns the standard recipe with shadows that are read from a copy of the atlas. A faulty copy
// follows the camera and the lights, but overlooks edits of objects.
func withShadowCache(t *testing.T, faulty bool) *engine.Recipe {
	shader, err := graph.CompileShader("copy.frag", []byte(copyDepth), nil)
	must(t, err)
	recipe := passes.Standard()
	must(t, recipe.Insert("lit", engine.Step{Name: "cache", Build: func(b *engine.Builder) error {
		if !b.HasImage("shadows") {
			return nil
		}
		atlas, p := b.Image("shadows"), b.Pass("cache")
		p.Sample("atlas", atlas, graph.Sampler{})
		copied := p.Depth(b.Graph().Image("copy", graph.ImageDesc{Format: atlas.Desc().Format, Size: atlas.Size(), Persistent: true}))
		program := b.Program(graph.PipelineDesc{Name: "cache", Fragment: shader, DepthTest: graph.Always, DepthWrite: true})
		var now, drawn string
		b.EachFrame(func(f *engine.Frame) error {
			now = fmt.Sprint(f.Scene().Camera, f.Lights())
			return nil
		})
		p.When(func() bool { return !faulty || now != drawn })
		p.Record(func(c *graph.Commands) {
			drawn = now
			program.Use(c)
			c.Draw(3, 1, 0, 0)
		})
		b.Publish("fogbowShadowAtlas", copied, graph.Sampler{Compare: graph.GreaterEqual})
		b.Publish("fogbowShadowDepths", copied, graph.Sampler{})
		return nil
	}}))
	return recipe
}

func TestAStaleShadowMapIsCaught(t *testing.T) {
	device := open(t, "gpu")
	for seed := uint64(1); seed <= 2; seed++ {
		if m := play(t, seed, withShadowCache(t, true), device, device); m == nil || m.frame == 0 {
			t.Errorf("seed %d: the fault must show, and only after an edit", seed)
		}
	}
	if m := play(t, 1, withShadowCache(t, false), device, device); m != nil {
		m.report(t)
	}
}
