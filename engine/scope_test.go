package engine_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func gainShader(t *testing.T) *graph.Shader {
	t.Helper()
	return graphtest.Shader(t, "gain.frag", `layout(location = 0) in vec2 uv; layout(location = 0) out vec4 result;
		layout(binding = 0) uniform sampler2D source; layout(push_constant) uniform P { float gain; };
		void main() { result = vec4(gain * texture(source, uv).rgb, 1.0); }`)
}

func TestEachInstanceOfAStepHasItsOwnParams(t *testing.T) {
	shader := gainShader(t)
	params := graph.NewParams(shader)
	pushing := engine.Step{Params: params, Build: func(b *engine.Builder) error {
		p, pipeline := b.Pass("gain"), graph.NewPipeline(graph.PipelineDesc{Fragment: shader})
		p.Sample("source", b.Image("color"), graph.Sampler{})
		b.SetImage("color", p.Overwrite(b.Graph().Image("gain", graph.ImageDesc{})))
		p.Record(func(c *graph.Commands) {
			c.Use(pipeline)
			c.Push(params.Bytes())
			c.Draw(3, 1, 0, 0)
		})
		return nil
	}}
	for _, step := range []engine.Step{engine.Filter("gain", shader, params), pushing} {
		up, down := step.Instance("up", true), step.Instance("down", true)
		must(t, up.Params.Set("gain", 4))
		must(t, down.Params.Set("gain", 0.5))
		recipe, s := passes.Standard(), board()
		must(t, recipe.Insert("output", up, down))
		s.Background = scene.Grey(0.1)
		img, err := rendererOn(t, recipe, engine.Options{Device: commonDevice}).RenderFloat(s, 0)
		if must(t, err); math.Abs(float64(img.Pix[0])-0.2) > 1e-3 {
			t.Errorf("gains of 4 and 0.5 on 0.1 give %v", img.Pix[0])
		}
	}
}

func TestAScopeKeepsItsImagesUnlessTheyAreBound(t *testing.T) {
	paint := func(b *engine.Builder, name string, color [4]float32) {
		b.SetImage(name, b.Pass("paint").Clear(b.Graph().Image(name, graph.ImageDesc{}), color))
	}
	recipe := passes.Standard()
	must(t, recipe.Insert("output", engine.Step{Name: "paint", Build: func(b *engine.Builder) error {
		paint(b, "mask", [4]float32{1, 0, 0, 1})
		inner := b.Scope("inner", map[string]string{"result": "taken"})
		if inner.Image("mask") != b.Image("mask") || inner.Target("color") != b.Target("color") {
			t.Error("a scope does not see the images outside")
		}
		paint(inner, "mask", [4]float32{0, 1, 0, 1})
		paint(inner, "result", [4]float32{0, 0, 1, 1})
		return nil
	}}))
	for name, want := range map[string]spot{"mask": {want: red}, "inner/mask": {want: green}, "taken": {want: blue}} {
		r := rendererOn(t, recipe, engine.Options{Device: commonDevice, Settings: engine.Settings{Show: name}})
		wantSpots(t, pictureOf(t, r, board(), 0), want)
	}
}

func TestWhatPreventsFusion(t *testing.T) {
	shader := gainShader(t)
	unread := engine.Step{Name: "unread", Build: func(b *engine.Builder) error {
		p := b.Pass("unread")
		p.Sample("source", b.Image("color"), graph.Sampler{})
		b.SetImage("copy", p.Output("result", b.Graph().Image("copy", graph.ImageDesc{})))
		p.Fullscreen(shader, nil)
		return nil
	}}
	again := engine.Step{Name: "again", Fusion: engine.AppliesFog | engine.AppliesOutput, Build: func(b *engine.Builder) error {
		p := b.Pass("again")
		constants := passes.AttachColor(b, p)
		b.SetImage("depth", p.Depth(b.Target("depth")))
		b.DrawScene(p, engine.Opaque, engine.Style{Constants: constants})
		return nil
	}}
	undeclared, gain := again, graph.NewParams(shader)
	undeclared.Fusion = 0
	must(t, gain.Set("gain", 1))
	s := yard()
	s.Output.ToneMap = scene.Reinhard
	want := pictureOf(t, rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Settings: engine.Settings{Isolate: true}}), s, 0)
	for _, c := range []struct {
		step  engine.Step
		fused bool
	}{{unread, true}, {again, true}, {undeclared, false}, {engine.Filter("filter", shader, gain), false}} {
		recipe := passes.Standard()
		must(t, recipe.Insert("fog", c.step))
		r := rendererOn(t, recipe, engine.Options{Device: commonDevice})
		report, err := r.Report(s, 0)
		must(t, err)
		var names []string
		for _, p := range report.Passes {
			names = append(names, p.Name)
		}
		if slices.Contains(names, "lit+fog+output") != c.fused {
			t.Errorf("%s: the passes are %s, want fused: %v", c.step.Name, strings.Join(names, ", "), c.fused)
		}
		wantNear(t, c.step.Name, pictureOf(t, r, s, 0), want)
	}
}
