package passes

import (
	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// Skybox returns the step that draws the environment wherever "depth" is still 0. It comes after the opaque
// surfaces, so that no pixel of it is shaded and then covered.
func Skybox() engine.Step { return builtIn(skyboxKind, buildSkybox) }

func buildSkybox(b *engine.Builder) error {
	if !engine.Depend(b, func(f *engine.Frame) bool { e := f.Scene().Environment; return e != nil && e.Skybox }) {
		return nil
	}
	fold := foldingOf(b)
	color, depth := targets(b)
	p := b.Pass(skyboxKind)
	b.SetImage("color", p.Attach(color))
	p.TestDepth(depth)
	fullscreen(b, p, graph.PipelineDesc{
		Vertex: shader(b, "skybox.vert"), Fragment: shader(b, "skybox.frag"), DepthTest: graph.GreaterEqual,
		Constants: fold.finish(color, fold.fog && fold.foggedSky, fold.output),
	})
	return nil
}
