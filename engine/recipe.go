package engine

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// A Recipe lists the steps that make a picture. What the image named "color" holds after the last is the picture.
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

	// Kind is the name of the constructor that made the step, as after `use:` in a graph file. It lets steps
	// recognise neighbours that they can be folded with. A user's step leaves it empty.
	Kind string

	// Params are the values that may be tuned between frames, if any. The window's overlay lists them.
	Params *graph.Params

	// Late marks a step that only draws over the finished picture or presents it, and takes it in any 8-bit
	// format. Unlike other steps after the output, it does not keep that from being folded.
	Late bool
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
