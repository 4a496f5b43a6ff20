package passes

import (
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes/internal/abi"
)

// A fusion says which full-screen passes of a view run in the shaders of the steps before them, and what those
// shaders then have to do.
type fusion struct {
	start           int  // the step that starts the picture
	fogAt, outputAt int  // the steps that are fused, or 0
	general         bool // the shaders fog and expose whether or not the scene asks for it, so that a change compiles nothing

	fogged, foggedSky bool // the scene has fog
	toneMap           scene.ToneMap
	exposed, classic  bool
	wide              bool // the light is exposed so strongly that half floats would clip it, or round it off
	samples           int

	// inShader says that shaders encode what they write into the finished picture. A software device writes an sRGB
	// target at twice the price, so opaque surfaces go into plain bytes, which are seen as sRGB only to blend.
	inShader bool
}

// A finish is a fusion as one step has to heed it.
type finish struct {
	fusion
	fog, output bool // the step does it; for the fog and output steps themselves: the others do
	encoded     bool // the shaders that do the output also encode it
}

// finishOf returns what the step that is being built has to do.
func finishOf(b *engine.Builder) finish {
	type key struct{ *engine.Frame }
	f := finish{fusion: engine.Once(b, key{b.Frame()}, func() fusion { return fuse(b) })}
	_, at := b.Steps()
	f.fog, f.output = at >= f.start && at <= f.fogAt && f.fogAt > 0, at >= f.start && at <= f.outputAt && f.outputAt > 0
	f.encoded = !f.classic && (!f.output || f.inShader)
	return f
}

// fuse works out a view's fusion from what its steps declare, and from the scene.
func fuse(b *engine.Builder) fusion {
	steps, _ := b.Steps()
	settings, tuning := b.Settings(), b.Device().Info().Tuning
	declared := fusion{start: slices.IndexFunc(steps, has(engine.StartsPicture)), general: !tuning.SpecializeFrame}
	var blends engine.Fusion
	if declared.start >= 0 && !settings.Isolate && !strings.Contains(settings.Show, "@") {
		declared.fogAt = reach(steps, declared.start, engine.IsFog, engine.AppliesFog, 0)
		if !b.Float() && (settings.Show == "" || settings.Show == "color") {
			declared.outputAt = reach(steps, declared.start, engine.IsOutput, engine.AppliesOutput, declared.fogAt)
		}
		if slices.ContainsFunc(steps[declared.outputAt+1:], func(s engine.Step) bool { return s.Fusion&engine.LeavesColor == 0 }) {
			declared.outputAt = 0
		}
		for _, step := range steps[declared.start:] {
			blends |= step.Fusion
		}
	}
	return engine.Depend(b, func(f *engine.Frame) fusion {
		s, now := f.Scene(), declared
		if now.outputAt > 0 && !fitsEightBits(f, blends) {
			now.outputAt = 0
		}
		now.fogged, now.foggedSky = s.Fog != nil, s.Fog != nil && s.Fog.Sky != 0
		now.toneMap, now.exposed, now.classic, now.samples = s.Output.ToneMap, s.Output.Exposure != 1, s.Output.Encoding == scene.NoEncoding, f.Samples()
		now.wide = s.Output.Exposure < 1.0/64 || s.Output.Exposure > 256
		now.inShader = tuning.EncodeInShader && now.samples == 1
		return now
	})
}

func has(promise engine.Fusion) func(engine.Step) bool {
	return func(s engine.Step) bool { return s.Fusion&promise != 0 }
}

// reach returns the first step after start that is the goal, if all up to it can do its work, and else 0.
// The step at fused, unless that is 0, adds no pass.
func reach(steps []engine.Step, start int, goal, able engine.Fusion, fused int) int {
	for i := start; i < len(steps); i++ {
		if steps[i].Fusion&goal != 0 {
			return i
		}
		if steps[i].Fusion&(able|engine.LeavesColor) == 0 && (fused == 0 || i != fused) {
			break
		}
	}
	return 0
}

// fitsEightBits reports whether drawing straight into the finished picture gives the same as finishing it afterwards.
func fitsEightBits(f *engine.Frame, promises engine.Fusion) bool {
	s := f.Scene()
	if s.BackgroundAlpha < 1 {
		return false // colour must be divided by the final alpha
	}
	if f.AnyMaterial((*scene.Material).Transmits) {
		return false // glass reads the picture as linear light
	}
	if promises&engine.Blends == 0 && (promises&engine.BlendsTransparent == 0 || f.Count(engine.Transparent) == 0 && receiversOf(f) == receivers{}) {
		return true
	}
	return s.Output.ToneMap == scene.NoToneMap && s.Output.Exposure == 1 && !f.AnyMaterial(uncovers)
}

// uncovers reports whether blending a material can leave an opaque pixel with an alpha below 1.
func uncovers(m *scene.Material) bool {
	b, over := m.Blend, scene.Over()
	return b.DstAlpha != scene.One && (b.SrcAlpha != 0 && b.SrcAlpha != over.SrcAlpha || b.DstAlpha != 0 && b.DstAlpha != over.DstAlpha)
}

// AttachColor lets a user's step take part in fusion. It has p draw over "color", and returns the constants for the
// step's [engine.Style] or [engine.Program]. With them, writeSurface of fogbow/material.glsl and finishColor of
// fogbow/tonemap.glsl do what the step has promised in its [engine.Fusion], wherever that is called for.
func AttachColor(b *engine.Builder, p *graph.Pass) []graph.Constant {
	steps, at := b.Steps()
	f, color, attach := finishOf(b), b.Target("color"), (*graph.Pass).Attach
	if at >= 0 && steps[at].Fusion&(engine.Blends|engine.BlendsTransparent) != 0 {
		f, attach = f.forBlending()
	}
	b.SetImage("color", attach(p, color))
	return f.constants(color)
}

// forBlending returns what a step that blends has to do, and how it attaches the colour.
func (f finish) forBlending() (_ finish, attach func(*graph.Pass, graph.Image) graph.Image) {
	if f.fog = true; f.output && f.encoded {
		f.encoded = false
		return f, (*graph.Pass).AttachSRGB
	}
	return f, (*graph.Pass).Attach
}

// constants returns what a shader does to a colour before it writes it to target.
func (f finish) constants(target graph.Image) []graph.Constant {
	bits := abi.If(f.fog && (f.fogged || f.general), abi.Fogged)
	if f.output {
		bits |= toneMapBits(f.toneMap) | abi.If(f.exposed || f.general, abi.Exposed) | abi.If(f.encoded, abi.Encoded)
	}
	bits |= uint32(max(target.Desc().Samples, 1)) << abi.TargetSamplesShift
	switch target.Desc().Format {
	case graph.RGBA8, graph.RGBA8SRGB, graph.BGRA8, graph.BGRA8SRGB, graph.RGBA16:
		bits |= abi.NormalizedTarget
	case graph.RGBA32F:
		bits |= abi.WideTarget
	}
	return []graph.Constant{{ID: abi.FinishSwitchesID, Bits: bits}}
}

func toneMapBits(t scene.ToneMap) uint32 {
	return map[scene.ToneMap]uint32{scene.Neutral: abi.Neutral, scene.ACES: abi.ACES, scene.Reinhard: abi.Reinhard, scene.AgX: abi.AGX, scene.ACESHill: abi.ACESHill}[t]
}

// addPass adds a pass under the joint name of its step and those that are fused into it, and notes why they are.
func (f finish) addPass(b *engine.Builder, kind string) *graph.Pass {
	steps, at := b.Steps()
	name, fog := kind, f.fog && f.fogged
	if at >= 0 && steps[at].Kind == kind {
		name = stepName(steps[at])
	}
	if fog {
		name += "+" + stepName(steps[f.fogAt])
	}
	if f.output {
		name += "+" + stepName(steps[f.outputAt])
	}
	p := b.Pass(name)
	if fog {
		p.Note("fog is folded into the geometry passes: nothing stands between them")
	}
	if f.output {
		p.Note("output is folded into the geometry passes: nothing stands between them, so they draw straight into 8 bits")
	}
	return p
}
