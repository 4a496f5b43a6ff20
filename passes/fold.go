package passes

import (
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A folding says which post-process passes the geometry passes do by themselves, and what those have to do.
// Every step works it out alike, from the list of steps and the scene.
type folding struct {
	fog, output bool // it is folded

	fogged, foggedSky bool
	toneMap           scene.ToneMap
	exposed, classic  bool
	samples           int

	// encoded says that the shaders that do the output also encode it. A software device writes an sRGB
	// target at twice the price, so opaque surfaces go into plain bytes, which are seen as sRGB only to blend.
	encoded bool
}

func foldingOf(b *engine.Builder) folding {
	steps, _ := b.Steps()
	var kinds []string
	for _, s := range steps {
		if s.Kind != shadowKind && !s.Late {
			kinds = append(kinds, s.Kind)
		}
	}
	rest := kinds[max(slices.Index(kinds, litKind), 0):]
	if !slices.Contains(kinds, litKind) || b.Settings().Isolate {
		rest = nil
	}
	fogAt, show := slices.Index(rest, fogKind), b.Settings().Show
	fog := fogAt > 0 && inOrder(rest[:fogAt+1]) && once(rest, litKind, skyboxKind, fogKind)
	output := slices.Contains(rest, outputKind) && inOrder(rest) && !b.Float() && (show == "" || show == "color")
	blends, inShader := slices.Contains(kinds, transparentKind), b.Device().Info().Tuning.EncodeInShader

	return engine.Depend(b, func(f *engine.Frame) folding {
		s := f.Scene()
		fold := folding{
			fog: fog && s.Fog != nil, output: output && fitsEightBits(f, blends),
			fogged: s.Fog != nil, foggedSky: s.Fog != nil && s.Fog.Sky != 0,
			toneMap: s.Output.ToneMap, exposed: s.Output.Exposure != 1, classic: s.Output.Encoding == scene.NoEncoding, samples: f.Samples(),
		}
		fold.encoded = !fold.classic && (!fold.output || inShader && fold.samples == 1)
		return fold
	})
}

// inOrder reports whether kinds are built-in steps in the standard order, each once.
func inOrder(kinds []string) bool {
	standard := []string{litKind, skyboxKind, fogKind, transparentKind, outputKind}
	for _, kind := range kinds {
		at := slices.Index(standard, kind)
		if at < 0 {
			return false
		}
		standard = standard[at+1:]
	}
	return true
}

// once reports whether none of these kinds comes again after the fog.
func once(kinds []string, these ...string) bool {
	return !slices.ContainsFunc(kinds[slices.Index(kinds, fogKind)+1:], func(kind string) bool { return slices.Contains(these, kind) })
}

// fitsEightBits reports whether drawing straight into the finished picture gives the same as finishing it afterwards.
func fitsEightBits(f *engine.Frame, blends bool) bool {
	s := f.Scene()
	if s.BackgroundAlpha < 1 {
		return false // colour must be divided by the final alpha
	}
	if !blends || f.Count(engine.Transparent) == 0 {
		return true
	}
	return s.Output.ToneMap == scene.NoToneMap && s.Output.Exposure == 1 && !f.AnyMaterial(uncovers)
}

// uncovers reports whether blending a material can leave an opaque pixel with an alpha below 1.
func uncovers(m *scene.Material) bool {
	b, over := m.Blend, scene.Over()
	return b.DstAlpha != scene.One && (b.SrcAlpha != 0 && b.SrcAlpha != over.SrcAlpha || b.DstAlpha != 0 && b.DstAlpha != over.DstAlpha)
}

// FINISH_SWITCHES of fogbow/switches.glsl starts with two bits for the tone map.
const (
	finishID = 111

	finishExposed    = 4
	finishFogged     = 8
	finishNormalized = 16
	finishEncoded    = 32
)

// finish returns what a shader does to a colour before it writes it to target.
func (fold folding) finish(target graph.Image, fog, output bool) []graph.Constant {
	bits := finishFogged * flag(fog)
	if output {
		bits |= uint32(fold.toneMap&3) | finishExposed*flag(fold.exposed) | finishEncoded*flag(fold.encoded)
	}
	switch target.Desc().Format {
	case graph.RGBA8, graph.RGBA8SRGB, graph.BGRA8, graph.BGRA8SRGB, graph.RGBA16:
		bits |= finishNormalized
	}
	return []graph.Constant{{ID: finishID, Bits: bits}}
}

// addPass adds a pass under the joint name of itself and those that are folded into it, and notes why they are.
func (fold folding) addPass(b *engine.Builder, kind string) *graph.Pass {
	name := stepName(b, kind)
	if fold.fog {
		name += "+" + stepName(b, fogKind)
	}
	if fold.output {
		name += "+" + stepName(b, outputKind)
	}
	p := b.Pass(name)
	if fold.fog {
		p.Note("fog is folded into the geometry passes: nothing stands between them")
	}
	if fold.output {
		p.Note("output is folded into the geometry passes: nothing stands between them, so they draw straight into 8 bits")
	}
	return p
}
