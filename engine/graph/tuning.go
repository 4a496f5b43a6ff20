package graph

import (
	"fmt"
	"slices"
	"strings"
)

// A Tuning holds the choices in which a software rasterizer wants the opposite of a GPU. The zero Tuning is
// a GPU's, and a software device has every field set but WalkRays. Each choice is valid on any device, and changes
// the picture by about 1/255 at most, or a few times that for AvoidBC7 and ShaderAnisotropy. [Options.Tuning] names a
// field in lower case with hyphens, as in "inline-uniforms".
type Tuning struct {
	InlineUniforms     bool // values that have stopped changing are compiled into the shaders
	SpecializeFrame    bool // shaders are compiled for the frame's exact lights and fog
	EncodeInShader     bool // shaders encode to sRGB themselves, by a fitted curve, and write plain bytes
	ApproximateShading bool // highlights avoid pow, and far flat faces are lit at their vertices
	LightVaryings      bool // the first lights' positions reach the fragment shader as varyings
	HostCulling        bool // the host clusters lights and culls instances, unless the renderer's settings say otherwise
	SmallDraws         bool // a draw is split to skip as few as 32 hidden triangles
	NearToFar          bool // opaque surfaces are drawn in slices of depth, though that binds each pipeline many times
	SplitAtBarriers    bool // each barrier starts a command buffer, so that the rasterizer is not drained
	FlushBatches       bool // a long render pass is handed to the rasterizer in batches
	TiledTiming        bool // passes that share a render pass are timed together, and results are read without a wait
	TrimHeap           bool // device memory is the process's heap, which is trimmed after large uploads
	NoPipelineCache    bool // no pipeline cache is kept on disk, as the driver has its own
	PaceFrames         bool // a window sleeps until the next refresh, as presenting does not wait for it
	AvoidBC7           bool // compressed textures that lose little by it, such as ETC1S, become BC1 or BC3, which are sampled far faster
	KeepBC7            bool // with AvoidBC7, the others still become BC7; without this they are decoded, and take four times the memory
	ShaderAnisotropy   bool // a material's maps are filtered anisotropically by a row of look-ups, and not by their samplers
	WalkRays           bool // shaders walk a hierarchy in storage buffers, even where the device has ray queries
}

type choice struct {
	name  string
	field *bool
}

func (t *Tuning) choices() []choice {
	return []choice{
		{"inline-uniforms", &t.InlineUniforms}, {"specialize-frame", &t.SpecializeFrame}, {"encode-in-shader", &t.EncodeInShader},
		{"approximate-shading", &t.ApproximateShading}, {"light-varyings", &t.LightVaryings}, {"host-culling", &t.HostCulling},
		{"small-draws", &t.SmallDraws}, {"split-at-barriers", &t.SplitAtBarriers}, {"flush-batches", &t.FlushBatches},
		{"tiled-timing", &t.TiledTiming}, {"trim-heap", &t.TrimHeap}, {"no-pipeline-cache", &t.NoPipelineCache},
		{"pace-frames", &t.PaceFrames}, {"near-to-far", &t.NearToFar}, {"avoid-bc7", &t.AvoidBC7}, {"keep-bc7", &t.KeepBC7},
		{"shader-anisotropy", &t.ShaderAnisotropy}, {"walk-rays", &t.WalkRays},
	}
}

// String returns the shortest text for [Options.Tuning] that gives t on any device, such as "gpu,+host-culling".
func (t Tuning) String() string {
	fromGPU, fromSoftware := t.changesFrom("gpu", Tuning{}), t.changesFrom("software", tuningOf(Software))
	if len(fromSoftware) < len(fromGPU) {
		return strings.Join(fromSoftware, ",")
	}
	return strings.Join(fromGPU, ",")
}

// changesFrom returns the name of a base, and then the words that turn that into t.
func (t Tuning) changesFrom(name string, base Tuning) []string {
	words, before := []string{name}, base.choices()
	for i, c := range t.choices() {
		switch {
		case *c.field == *before[i].field:
		case *c.field:
			words = append(words, "+"+c.name)
		default:
			words = append(words, "-"+c.name)
		}
	}
	return words
}

// tuningOf returns a kind's own tuning. Nothing else in the engine asks for the kind.
func tuningOf(kind Kind) (t Tuning) {
	for _, c := range t.choices() {
		*c.field = kind == Software
	}
	t.WalkRays = false // lavapipe's ray queries are about as fast
	return t
}

// with returns t as changed by the text of Options.Tuning.
func (t Tuning) with(text string) (Tuning, error) {
	choices := t.choices()
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' }) {
		at := slices.IndexFunc(choices, func(c choice) bool { return word == "+"+c.name || word == "-"+c.name })
		switch {
		case word == "gpu":
			t = tuningOf(Discrete)
		case word == "software":
			t = tuningOf(Software)
		case at >= 0:
			*choices[at].field = word[0] == '+'
		default:
			var names []string
			for _, c := range choices {
				names = append(names, c.name)
			}
			return t, fmt.Errorf("tuning: %q is not gpu, software, or + or - before one of %s", word, strings.Join(names, ", "))
		}
	}
	return t, nil
}
