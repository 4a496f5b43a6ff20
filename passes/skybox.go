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
	fin := finishOf(b)
	fin.fogged = fin.foggedSky
	color, depth := targets(b)
	p := b.Pass(skyboxKind)
	b.SetImage("color", p.Attach(color))
	p.TestDepth(depth)
	fullscreen(b, p, graph.PipelineDesc{
		Vertex: b.Shader("skybox.vert"), Fragment: b.Shader("skybox.frag"), DepthTest: graph.GreaterEqual,
		Constants: fin.constants(color),
	})
	return nil
}
