package passes

import (
	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// Fog returns the step that blends the scene's fog over "color", by the distance that "depth" holds for each sample.
func Fog() engine.Step { return builtIn(fogKind, buildFog) }

func buildFog(b *engine.Builder) error {
	if fin := finishOf(b); !fin.fogged || fin.fog {
		return nil
	}
	color, depth := targets(b)
	p := b.Pass(fogKind)
	p.Sample("depths", depth, graph.Sampler{})
	b.SetImage("color", p.Attach(color))
	fullscreen(b, p, graph.PipelineDesc{
		Fragment: shaderFor(b, "fog.frag", depth), PerSample: true,
		// The fog tints what is there, and leaves its coverage alone.
		Blend: []graph.Blend{{Enabled: true, SrcColor: graph.DstAlpha, DstColor: graph.OneMinusSrcAlpha, SrcAlpha: graph.Zero, DstAlpha: graph.One}},
	})
	return nil
}
