package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// A Recipe is a pipeline: it lists the steps that make a picture. What the image named "color" holds after the last is the picture.
type Recipe struct {
	Steps []Step

	// Helpers come before the steps. They supply what any of those may ask for, such as light from the
	// environment, and add no pass unless one does.
	Helpers []Step

	// Warmup is how many frames must come before one whose picture is settled, if the steps keep history.
	Warmup int
}

// A Step adds passes to a graph. It holds no state of a renderer's, so renderers can share it.
type Step struct {
	Name string

	// Build is called each time the graph is built, which may be several times before it is compiled.
	Build func(b *Builder) error

	// Kind is the name of the constructor that made the step, as after `use:` in a graph file. A user's step leaves it empty.
	Kind string

	// Params are the values that may be tuned between frames, if any. The window's overlay lists them.
	Params *graph.Params

	// Late marks a step that only draws over the finished picture or presents it, and takes it in any 8-bit
	// format. Unlike other steps after the output, it does not keep that from being fused.
	Late bool

	// Keeps asks a step that would start the picture, as passes.Lit does, to draw over "color" and "depth" as they are.
	Keeps bool

	// EachView marks a helper that also runs at the start of every view from [Builder.View].
	EachView bool

	// Fusion says what the step does with the picture. If it is zero, it follows from Kind and Late.
	Fusion Fusion
}

// Fusion is a set of a step's promises. Fog and tone mapping run in the shaders of the steps before them, and not
// as full-screen passes, where those of all these steps allow it. A step that promises nothing prevents that,
// unless it never touches the colour or all its passes are culled.
type Fusion uint8

// The promises. A step that draws keeps them by taking its colour and constants from passes.AttachColor.
const (
	LeavesColor       Fusion = 1 << iota // it neither reads nor writes "color", and does not write "depth"
	StartsPicture                        // it replaces "color" and "depth", so that earlier steps do not matter
	AppliesFog                           // what it draws is opaque, and its shaders can fog that
	AppliesOutput                        // its shaders can tone-map and encode, and it accepts an 8-bit target
	Blends                               // it blends, and fogs what it draws in any case
	BlendsTransparent                    // like Blends, but it draws only the scene's transparent surfaces
	IsFog                                // it is the fog, and adds no pass if others apply that
	IsOutput                             // it is the output, likewise
)

// fusion returns a step's promises, which for a step that only names a built-in Kind are that kind's.
func (s *Step) fusion() Fusion {
	if s.Fusion != 0 {
		return s.Fusion
	}
	if s.Late {
		return LeavesColor
	}
	return map[string]Fusion{
		"shadow": LeavesColor, "lit": StartsPicture | AppliesFog | AppliesOutput, "skybox": AppliesFog | AppliesOutput,
		"fog": IsFog, "transparent": AppliesOutput | BlendsTransparent, "output": IsOutput,
	}[s.Kind]
}

// Instance returns another use of a step, under a name of its own. It has its own Params, which start with the
// values that those of s have now, unless ownParams is false. Its passes and images are called "name/x", and the
// images that it sets are also the latest of their plain names.
func (s Step) Instance(name string, ownParams bool) Step {
	build, scope := s.Build, graph.Scope{Name: name}
	if s.Name = name; ownParams && s.Params != nil {
		scope.Replace, scope.With = s.Params, s.Params.Clone()
		s.Params = scope.With
	}
	if build != nil {
		s.Build = func(b *Builder) error {
			return build(&Builder{b.attempt, b.view, b.graph.Scope(scope), b.names.Instance(name)})
		}
	}
	return s
}

func checkSteps(steps []Step) error {
	for i, step := range steps {
		if step.Build == nil {
			return fmt.Errorf("step %q has no Build function", cmp.Or(step.Name, fmt.Sprint(i)))
		}
	}
	return nil
}

// Index returns the position of the first step of this name. If there is none, the error lists the names.
func (r *Recipe) Index(name string) (int, error) {
	names := make([]string, len(r.Steps))
	for i, step := range r.Steps {
		if names[i] = step.Name; step.Name == name {
			return i, nil
		}
	}
	return 0, fmt.Errorf("there is no step %q, only %s", name, strings.Join(names, ", "))
}

// Insert puts steps before the one of this name.
func (r *Recipe) Insert(before string, steps ...Step) error {
	i, err := r.Index(before)
	if err == nil {
		r.Steps = slices.Insert(r.Steps, i, steps...)
	}
	return err
}

// Replace puts steps in place of the one of this name. Without any, it removes that.
func (r *Recipe) Replace(name string, steps ...Step) error {
	i, err := r.Index(name)
	if err == nil {
		r.Steps = slices.Replace(r.Steps, i, i+1, steps...)
	}
	return err
}

// Filter returns the step that runs a fragment shader over the picture. The shader reads the picture so far
// from `sampler2D source` and writes `result`; any other sampler gets the image that it is named after, such
// as depth or normal. params may be nil.
func Filter(name string, fragment *graph.Shader, params *graph.Params) Step {
	return Step{Name: name, Params: params, Build: func(b *Builder) error {
		if fragment == nil {
			return errors.New("there is no shader")
		}
		p := b.Pass(name, fragment)
		for _, v := range fragment.Module().Descriptors {
			switch {
			case !v.Used || v.Block != "": // a block, such as the frame's, is no image
			case v.Name == "source":
				p.Sample(v.Name, b.Image("color"), graph.Sampler{})
			case !strings.HasPrefix(v.Name, reserved):
				p.Sample(v.Name, b.Image(v.Name), graph.Sampler{})
			}
		}
		b.SetImage("color", p.Output("result", b.Graph().Image(name, graph.ImageDesc{})))
		p.Fullscreen(fragment, params)
		return nil
	}}
}
