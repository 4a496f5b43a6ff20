package passes

import (
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Output returns the step that turns "color" from premultiplied light into the finished picture: exposed,
// tone-mapped and encoded, with straight alpha and one sample a pixel. With [engine.Settings.Show], it displays
// that image instead.
func Output() engine.Step { return builtIn(outputKind, buildOutput) }

const sampleCountID = 0 // of output.frag

func buildOutput(b *engine.Builder) error {
	checkEffects(b)
	fin := finishOf(b)
	if fin.output {
		b.SetImage("color", b.Image("color"))
		return nil
	}
	format := graph.BGRA8
	fin.fog, fin.output = false, true
	if b.Float() {
		format, fin.encoded, fin.toneMap = graph.RGBA32F, false, scene.NoToneMap
	}
	picture := b.Graph().Image("picture", graph.ImageDesc{Format: format})
	if name := b.Settings().Show; name != "" && name != "color" {
		return show(b, name, picture, fin.constants(picture))
	}
	source := b.Target("color")
	if source.Valid() && source.Size() != picture.Size() {
		source = b.Graph().Copy("stretch", b.Image("color"), b.Graph().Image("stretched", graph.ImageDesc{}))
	}
	p := b.Pass(outputKind)
	p.Sample("source", source, graph.Sampler{Nearest: true})
	b.SetImage("color", p.Overwrite(picture))
	fullscreen(b, p, graph.PipelineDesc{
		Fragment:  shaderFor(b, "output.frag", source),
		Constants: append(fin.constants(picture), graph.Constant{ID: sampleCountID, Bits: uint32(source.Desc().Samples)}),
	})
	return nil
}

// checkEffects warns of the scene's effects that are not in the recipe.
func checkEffects(b *engine.Builder) {
	steps, _ := b.Steps()
	for name := range b.Frame().Scene().Effects {
		if !slices.ContainsFunc(steps, func(s engine.Step) bool { return strings.HasPrefix(s.Name, name+"/") }) {
			b.Frame().Warn("the scene has effects that the recipe lacks, so they are not drawn; in Go, effects.Apply adds them")
		}
	}
}
