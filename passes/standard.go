// Package passes holds the built-in steps of the render graph: shadow depth, lit, skybox, fog, transparent
// and output. [Standard] lists them in that order. They use only the public API of package engine, so a
// user's step can do all that they do.
//
// Full-screen passes are expensive, so fog and tone mapping run in the shaders of the steps before them wherever
// those allow it, and the picture stays the same to 2/255: see [engine.Fusion]. The graph's report says when passes
// are fused, and [engine.Settings.Isolate] turns that off.
package passes

import (
	"cmp"
	_ "embed"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// The kinds of the built-in steps.
const (
	shadowKind      = "shadow"
	litKind         = "lit"
	skyboxKind      = "skybox"
	fogKind         = "fog"
	transparentKind = "transparent"
	outputKind      = "output"
)

// Standard returns a new recipe of the six built-in steps, which may be changed freely.
func Standard() *engine.Recipe {
	return &engine.Recipe{
		Helpers: []engine.Step{environmentLight(), screens(), mirrors()},
		Steps:   []engine.Step{Shadow(), Lit(), Skybox(), Fog(), Transparent(), Output()},
	}
}

//go:embed standard.yaml
var standardYAML string

// StandardYAML returns [Standard] as a graph file with comments, for users to start from.
func StandardYAML() string { return standardYAML }

func builtIn(kind string, build func(*engine.Builder) error) engine.Step {
	return engine.Step{Name: kind, Kind: kind, Build: build}
}

func stepName(s engine.Step) string { return cmp.Or(s.Name, s.Kind) }

// shaderFor returns the variant of a built-in shader that can read img.
func shaderFor(b *engine.Builder, name string, img graph.Image) *graph.Shader {
	if img.Desc().Samples > 1 {
		name += ".samples"
	}
	return b.Shader(name)
}

// fullscreen has p draw one triangle over its attachments.
func fullscreen(b *engine.Builder, p *graph.Pass, desc graph.PipelineDesc) {
	desc.Name = p.Name()
	program := b.Program(desc)
	p.Record(func(c *graph.Commands) {
		program.Use(c)
		c.Draw(3, 1, 0, 0)
	})
}

// targets returns the colour and depth images, with the same number of samples.
func targets(b *engine.Builder) (color, depth graph.Image) {
	color, depth = b.Target("color"), b.Target("depth")
	if color.Desc().Samples > depth.Desc().Samples {
		b.EachFrame(func(f *engine.Frame) error {
			f.Warn("multisampling is off from the pass that left \"depth\" with one sample a pixel; give all of its targets the scene's samples")
			return nil
		})
	}
	if color.Desc().Samples != depth.Desc().Samples {
		return b.Image("color"), b.Image("depth")
	}
	return color, depth
}

func flag(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}
