package engine

import (
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/names"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// A Builder is what a step declares its passes with. It knows the latest version of each named image and
// buffer; "color" and "depth" exist from the start. Its mistakes are reported when the step returns.
type Builder struct {
	*attempt
	view  *viewBuilder
	graph *graph.Graph
	names *names.Scope
}

// viewBuilder is what the steps of one view share while a graph is declared.
type viewBuilder struct {
	built *builtView
	frame *Frame
	graph *graph.Graph
	steps []Step
	step  int // in steps; -1 among the helpers

	published   map[string]published
	lighting    Lighting
	lists       map[listKey]*List
	hasClusters bool          // it has been decided whether the device clusters the lights
	subset      *world.Subset // what its camera sees; nil: all objects
	shows       bool          // its picture is shown as it is: it is the scene's own view, or a viewport
	shadowed    bool          // a shadow step has run, here or outside

	// Of the step that is being built.
	stepName string
	painters []*Painter
	asked    []*List
	touched  bool // it has asked for or set "color", or set "depth"
}

// Graph returns the graph that is being built, in the scope of b: its size is that of b's view.
func (b *Builder) Graph() *graph.Graph { return b.graph }

// Device returns the device that the graph will run on.
func (b *Builder) Device() *graph.Device { return b.state.Device }

// Settings returns the renderer's settings. The graph is built again when they change. Show is for the scene's own
// camera and its viewports, and is empty in other views.
func (b *Builder) Settings() Settings {
	s := b.settings
	if !b.view.shows {
		s.Show = ""
	}
	return s
}

// Float reports whether the picture is wanted as linear light, in floats.
func (b *Builder) Float() bool { return b.float }

// Steps returns the steps of b's view, and the position of the one that is being built, which is -1 for a helper.
// Their Fusion is complete: it includes what follows from Kind and Late, and from what the steps turn out to do.
func (b *Builder) Steps() (steps []Step, current int) { return b.view.steps, b.view.step }

// Shader returns a shader of package spirv by its name, without parsing it again for each graph.
// If there is none, the step fails, and it returns nil.
func (b *Builder) Shader(name string) *graph.Shader {
	source, err := b.state.Shaders.BuiltIn(name)
	if err != nil {
		b.fail(err)
		return nil
	}
	return source.Shader
}

// Depend returns what f says of the current frame, and has the graph built again whenever that changes.
// It is how the shape of a graph follows the scene. f runs in every frame, so it should be quick.
func Depend[T comparable](b *Builder, f func(*Frame) T) T {
	frame := b.view.frame
	value := f(frame)
	b.built.changed = append(b.built.changed, func() bool { return f(frame) != value })
	return value
}

// Once returns what f returned to the first step of this graph that asked with the same key and type of result.
// It is how steps share what they work out. Give key a type of your own.
func Once[K comparable, T any](b *Builder, key K, f func() T) T {
	type slot struct{ key K } // a type for each K and T
	value, ok := b.once[slot{key}].(T)
	if !ok {
		value = f()
		b.once[slot{key}] = value
	}
	return value
}

// Gather adds item to the graph's list of its type, and returns the whole list, with what later steps will add.
// That may take another build of the graph, so items must be the same in each.
func Gather[T comparable](b *Builder, item T) []T {
	type slot struct{} // a type for each T
	sofar, _ := b.gathered[slot{}].([]T)
	expected, _ := b.expected[slot{}].([]T)
	if sofar = append(sofar, item); len(expected) < len(sofar) || !slices.Equal(expected[:len(sofar)], sofar) {
		expected = slices.Clip(sofar)
	}
	b.gathered[slot{}] = sofar
	b.guesses = append(b.guesses, func() bool { all, _ := b.gathered[slot{}].([]T); return slices.Equal(all, expected) })
	return expected
}

// EachFrame has f called in every frame before any pass is recorded, in the order of these calls.
func (b *Builder) EachFrame(f func(*Frame) error) {
	frame := b.view.frame
	b.built.eachFrame = append(b.built.eachFrame, func() error { return f(frame) })
}

// Cleanup has f called when this graph is given up, whether or not it was compiled. It is where a step
// releases the textures and storages that it has made.
func (b *Builder) Cleanup(f func()) { b.built.cleanups = append(b.built.cleanups, f) }

// Jitter shifts the view's camera by a different part of a pixel in each frame, for passes that accumulate frames.
func (b *Builder) Jitter() { b.view.built.passes.Jitter = true }

// Pass adds a pass, and declares what the built-in includes read in the shaders that it will run.
// A pass that is named after its step's Kind gets the step's Name, so that renaming a step renames its pass.
func (b *Builder) Pass(name string, shaders ...*graph.Shader) *graph.Pass {
	if steps, i := b.Steps(); i >= 0 && name != "" && name == steps[i].Kind && steps[i].Name != "" {
		name = steps[i].Name
	}
	p := b.graph.AddPass(b.names.Local(name))
	b.supply(p, true, shaders...)
	return p
}

// Scope returns a builder with names of its own. What it sets is private, and "name/x" from outside, as are its
// passes. What it reads and has not set is looked for outside. It shares "color", "depth" and the images that steps
// offer with [Builder.Wanted]. A name in bound stands for that name outside, or, if that is empty, is private.
func (b *Builder) Scope(name string, bound map[string]string) *Builder {
	return &Builder{b.attempt, b.view, b.graph.Scope(graph.Scope{Name: name}), b.names.Part(name, bound)}
}

func (b *Builder) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}
