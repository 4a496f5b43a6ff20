// Package passes holds the built-in steps of the render graph: shadow depth, lit, skybox, fog, transparent
// and output. [Standard] lists them in that order. They use only the public API of package engine, so a
// user's step can do all that they do.
//
// Fog and output are post-process passes. But a full-screen pass is dear, so where nothing stands between
// them and the geometry, and the picture stays the same to 2/255, they are folded into the shaders of the
// passes before. The graph's report says when that happens, and [engine.Settings.Isolate] turns it off.
package passes

import (
	_ "embed"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/spirv"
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
		Helpers: []engine.Step{environmentLight()},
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

// stepName returns the name of the next step of a kind, counting from the one that is being built.
func stepName(b *engine.Builder, kind string) string {
	steps, current := b.Steps()
	for _, step := range steps[max(current, 0):] {
		if step.Kind == kind && step.Name != "" {
			return step.Name
		}
	}
	return kind
}

// shader returns a built-in shader. If it cannot, the graph fails, and it returns nil.
func shader(b *engine.Builder, name string) *graph.Shader {
	code, err := spirv.Load(name)
	if err != nil {
		b.Graph().Fail(err)
		return nil
	}
	s, err := graph.NewShader(name, code)
	if err != nil {
		b.Graph().Fail(err)
	}
	return s
}

// shaderFor returns the variant of a built-in shader that can read img.
func shaderFor(b *engine.Builder, name string, img graph.Image) *graph.Shader {
	if img.Desc().Samples > 1 {
		name += ".samples"
	}
	return shader(b, name)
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
