package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/render/draw"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/names"
)

// A declaration is all that goes into a graph. Steps may learn from later ones what to do, so it can take
// several attempts.
type declaration struct {
	shape
	state   *frame.State
	cache   *draw.Cache
	subject camera.Subject
	frames  map[string]*Frame // the renderer's views, by path
	kept    kept

	// What earlier attempts have found out.
	wanted   map[string]bool
	harmless map[stepID]bool // these steps leave the colour alone, though they do not say so
	expected map[any]any     // the lists of Gather
}

type stepID struct {
	view string
	step int
}

// An attempt is one run through the steps.
type attempt struct {
	*declaration
	resources
	built *built

	screens    []screen
	writes     []imageWrite
	stepEnds   map[string]int // how many writes there were when each step ended
	supplied   map[supplied]bool
	once       map[any]any
	gathered   map[any]any
	guesses    []func() bool // whether what Gather returned was the whole list
	undeclared []undeclaredStep
	again      bool // something that was offered has become wanted
	err        error
}

// An undeclaredStep says nothing of fusion, and stands where it may prevent that.
type undeclaredStep struct {
	stepID
	first, end int // its passes
	touched    bool
}

// maxAttempts stops steps that change their minds for ever.
const maxAttempts = 64

// declare returns the graph, and what drawing it needs, which must be released even after an error.
func (d *declaration) declare() (*graph.Graph, *built, error) {
	b := d.attemptUntilSettled()
	if b.err != nil || !b.findHarmless() {
		return b.graph, b.built, b.err
	}
	b.built.release()
	if b = d.attemptUntilSettled(); b.err != nil || b.graph.Err() != nil || b.fails() {
		// A pass that nothing needs may still insist on the colour as it would be without fusion.
		b.built.release()
		clear(d.harmless)
		b = d.attemptUntilSettled()
	}
	return b.graph, b.built, b.err
}

func (b *Builder) fails() bool {
	_, err := b.state.Device.Culled(b.graph)
	return err != nil
}

func (d *declaration) attemptUntilSettled() *Builder {
	for n := 1; ; n++ {
		b := d.attemptOnce()
		wrong := b.err == nil && slices.ContainsFunc(b.guesses, func(right func() bool) bool { return !right() })
		if d.expected = b.gathered; !b.again && !wrong {
			return b
		}
		if !b.again && n >= maxAttempts {
			b.fail(fmt.Errorf("after %d builds of the graph, steps still give Gather other items each time", n))
			return b
		}
		b.built.release()
	}
}

func (d *declaration) attemptOnce() *Builder {
	a := &attempt{
		declaration: d, built: &built{shape: d.shape, keeps: map[any]bool{}},
		resources: resources{imageTable{map[string]graph.Image{}, map[string]bool{}, map[string]bool{}}, bufferTable{}, map[graph.Image]graph.Image{}},
		stepEnds:  map[string]int{}, supplied: map[supplied]bool{}, once: map[any]any{}, gathered: map[any]any{},
	}
	main := d.frames[""]
	g := graph.New(d.size).Scope(graph.Scope{Bindings: main.view.Bindings})
	g.Provide(frame.Variables()...)
	b := a.enter(&builtView{frame: main}, g, new(names.Scope), d.withViewports())
	b.view.shows = true
	Depend(b, countViewports)
	b.importScreens()
	if err := b.buildSteps(d.recipe.Helpers); err != nil {
		b.err = err
	} else {
		b.finish()
	}
	return b
}

// enter starts a view.
func (a *attempt) enter(v *builtView, g *graph.Graph, scope *names.Scope, steps []Step) *Builder {
	a.built.views, steps = append(a.built.views, v), slices.Clone(steps)
	for i := range steps {
		if steps[i].Fusion = steps[i].fusion(); steps[i].Keeps {
			steps[i].Fusion &^= StartsPicture
		}
		if a.harmless[stepID{v.path, i}] {
			steps[i].Fusion = LeavesColor
		}
	}
	b := &Builder{a, &viewBuilder{built: v, frame: v.frame, graph: g, steps: steps, published: map[string]published{}, lists: map[listKey]*List{}}, g, scope}
	a.images.standard[scope.Own("color")], a.images.standard[scope.Own("depth")] = true, true
	b.SetImage("color", g.Image("color", graph.ImageDesc{}))
	b.SetImage("depth", g.Image("depth", graph.ImageDesc{Format: b.DepthFormat()}))
	return b
}

// buildSteps runs helpers, and then the steps of b's view.
func (b *Builder) buildSteps(helpers []Step) error {
	v, started := b.view, false
	for i, step := range slices.Concat(helpers, v.steps) {
		first := b.graph.Len()
		v.step, v.stepName, v.touched = max(i-len(helpers), -1), step.Name, false
		err := step.Build(b)
		b.supplyLists()
		b.stepEnds[b.names.InView(step.Name)] = len(b.writes)
		if err = cmp.Or(b.err, err); err != nil {
			b.err = nil
			return fmt.Errorf("pass %q: %w", step.Name, err)
		}
		v.shadowed = v.shadowed || step.Kind == "shadow"
		if started = started || step.Fusion&StartsPicture != 0; started && step.Fusion == 0 {
			b.undeclared = append(b.undeclared, undeclaredStep{stepID{v.built.path, v.step}, first, b.graph.Len(), v.touched})
		}
	}
	return nil
}

// findHarmless reports whether some steps turn out not to stand in the way of fusion: they never touch the colour,
// or all their passes are culled.
func (b *Builder) findHarmless() bool {
	if len(b.undeclared) == 0 || b.settings.Isolate {
		return false
	}
	culled, err := b.state.Device.Culled(b.graph)
	for _, s := range b.undeclared {
		unneeded := err == nil && !b.settings.Compile.NoCulling && s.end > s.first && !slices.Contains(culled[s.first:s.end], false)
		if unneeded || !s.touched {
			b.harmless[s.stepID] = true
		}
	}
	return err == nil && len(b.harmless) > 0
}

// picture returns the view's "color" at its size, in a format that a shot can read.
func (b *Builder) picture() graph.Image {
	img, g := b.Image("color"), b.graph
	format := img.Desc().Format
	readable := slices.Contains([]graph.Format{graph.RGBA8, graph.RGBA8SRGB, graph.BGRA8, graph.BGRA8SRGB}, format)
	wanted := graph.RGBA8
	if b.float {
		readable, wanted = format == graph.RGBA32F, graph.RGBA32F
	}
	if !readable || img.Size() != g.Size() {
		img = g.Copy("convert", img, g.Image("picture", graph.ImageDesc{Format: wanted}))
	}
	return img
}

// finish makes "color" the picture.
func (b *Builder) finish() {
	img, g := b.picture(), b.graph
	b.checkScreens()
	g.Keep(img)
	b.built.picture = g.ReadImage(img)
	b.built.swapped = img.Desc().Format == graph.BGRA8 || img.Desc().Format == graph.BGRA8SRGB
	b.built.images = b.describeImages()
}

// forgetUnused drops the views that a graph no longer has.
func forgetUnused(frames map[string]*Frame, b *built) {
	maps.DeleteFunc(frames, func(path string, _ *Frame) bool {
		return !slices.ContainsFunc(b.views, func(v *builtView) bool { return v.path == path })
	})
}
