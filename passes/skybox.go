package passes

import (
	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// Skybox returns the step that draws the environment wherever "depth" is still 0. It comes after the opaque
// surfaces, so that no pixel of it is shaded and then covered. If a later step reads "motion", the sky's is added.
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
	if b.HasImage("motion") && b.Wanted("motion") {
		addSkyMotion(b, depth)
	}
	return nil
}

func addSkyMotion(b *engine.Builder, depth graph.Image) {
	motion := b.Target("motion")
	if motion.Desc().Samples != depth.Desc().Samples {
		motion, depth = b.Image("motion"), b.Image("depth")
	}
	p := b.Pass("sky motion")
	b.SetImage("motion", p.Attach(motion))
	p.TestDepth(depth)
	fullscreen(b, p, graph.PipelineDesc{Fragment: b.Shader("sky-motion.frag"), DepthTest: graph.GreaterEqual})
}
