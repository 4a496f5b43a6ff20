package engine

import (
	"fmt"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Hooks are GLSL files that each replace one term of the built-in lighting. Either may be nil.
type Hooks struct {
	// Occlusion gives the share of ambient and environment light that arrives. It defines
	//
	//	float hookOcclusion(vec3 position, vec3 normal)
	Occlusion *scene.Shader

	// Visibility gives the share of a light that arrives from direction l. shadow is that of the light's shadow map,
	// or 1 if it has none. It defines
	//
	//	float hookVisibility(int light, vec3 position, vec3 normal, vec3 l, float shadow)
	Visibility *scene.Shader
}

// Compile returns the built-in materials' fragment shader with the hooks in it. Drawing does not need it: it finds
// mistakes early, and [graph.NewParams] makes the hooks' parameters from it.
func (h Hooks) Compile() (*graph.Shader, error) {
	return shaders.Lit(shaders.Own{}, shaders.Hooks(h)).Compile()
}

// An Input is an image, or else a buffer, for a variable of the hooks or of the materials' shaders.
type Input struct {
	Variable string
	Image    graph.Image
	Sampler  graph.Sampler
	Buffer   graph.Buffer
}

// Lighting changes how a step draws the scene with its materials. See [Step.WithLighting].
type Lighting struct {
	// These three hold for the later steps of the view too, such as the one that draws the transparent surfaces,
	// until a step gives other Hooks or Read.
	Hooks  Hooks
	Params *graph.Params // the hooks' push constants; may be nil
	Read   []Input

	// Visible, if it is valid, has a 32-bit word for each instance of fogbow/scene.glsl. A copy of an object is drawn
	// unless the word of its first instance is 0.
	Visible graph.Buffer
}

// WithLighting returns the step with the lighting that f gives, which is called before each Build. It is for
// passes.Lit, and for any step with a [Painter] that draws materials. If it reads "color", set its Fusion to
// StartsPicture alone, so that the image is still linear light.
func (s Step) WithLighting(f func(*Builder) (Lighting, error)) Step {
	build := s.Build
	if build == nil {
		return s
	}
	s.Build = func(b *Builder) error {
		l, err := f(b)
		if err != nil || b.err != nil {
			return err
		}
		now := &b.view.lighting
		if l.Hooks == (Hooks{}) && len(l.Read) == 0 {
			l.Hooks, l.Params, l.Read = now.Hooks, now.Params, now.Read
		}
		*now = l
		defer func() { now.Visible = graph.Buffer{} }()
		return build(b)
	}
	return s
}

// Lighting returns that of the step that is being built.
func (b *Builder) Lighting() Lighting { return b.view.lighting }

// supplyLighting declares what the hooks and the materials read in a pass that draws materials.
func (b *Builder) supplyLighting(p *graph.Pass, usedByMaterials func(variable string) bool) {
	l := &b.view.lighting
	var hooked *graph.Shader
	if l.Hooks != (Hooks{}) {
		source, err := b.state.Shaders.Composed(shaders.Lit(shaders.Own{}, shaders.Hooks(l.Hooks)))
		if err != nil {
			b.fail(err)
			return
		}
		hooked = source.Shader
	}
	for _, in := range l.Read {
		switch {
		case !shaders.Uses(in.Variable, hooked) && !usedByMaterials(in.Variable):
			b.state.Warn(fmt.Sprintf("the lighting reads something as %q, but no hook and no material's shader uses that variable", in.Variable))
		case !b.firstUse(p, in.Variable):
		case in.Buffer.Valid():
			p.Read(in.Variable, in.Buffer)
		default:
			p.Sample(in.Variable, in.Image, in.Sampler)
		}
	}
	b.supply(p, false, hooked)
	if l.Hooks.Visibility != nil {
		b.view.built.passes.NumberedLights = true
	}
}
