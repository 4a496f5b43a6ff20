package engine

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// built is a compiled graph, with what it was built for.
type built struct {
	executable *graph.Executable
	picture    *graph.Readback
	swapped    bool // the picture is blue, green, red
	names      []string
	jitter     bool
	eachFrame  []func(*Frame) error
	cleanups   []func()
	supplied   map[supplied]bool
	bins       *deviceBins

	recipe   *Recipe
	settings Settings
	size     image.Point
	float    bool
	changed  []func(*Frame) bool
	failed   bool

	frames, readAt int // how many it has drawn, and how many when it was last read back
}

type supplied struct {
	pass     *graph.Pass
	variable string
}

func (b *built) stale(r *Renderer) bool {
	if b.failed || b.recipe != r.recipe || b.settings != r.settings || b.size != r.frame.Size() || b.float != r.float {
		return true
	}
	return slices.ContainsFunc(b.changed, func(changed func(*Frame) bool) bool { return changed(&r.frame) })
}

func (b *built) release() {
	if b == nil {
		return
	}
	if b.executable != nil {
		b.executable.Release()
	}
	for _, cleanup := range b.cleanups {
		cleanup()
	}
	b.executable, b.cleanups = nil, nil
}

// rebuild compiles the graph anew. If the recipe is wrong, the old graph stays.
func (r *Renderer) rebuild() error {
	b, err := r.declare(map[string]bool{})
	for b.again {
		b.built.release()
		b, err = r.declare(b.wanted)
	}
	if err != nil {
		b.built.release()
		return err
	}
	opts := r.settings.Compile
	opts.NoCaching = opts.NoCaching || r.settings.Isolate
	opts.NoMerging = opts.NoMerging || r.settings.Isolate
	if b.built.executable, err = r.device.Compile(b.graph, opts); err != nil {
		b.built.release()
		return err
	}
	if old := r.built; old != nil && old.readAt > 0 && old.frames-old.readAt < 2 {
		r.retired.release()
		r.retired = old
	} else {
		old.release()
	}
	r.built = b.built
	return nil
}

// declare runs the steps once.
func (r *Renderer) declare(wanted map[string]bool) (*Builder, error) {
	g := graph.New(r.frame.Size())
	g.Provide(frameVariables()...)
	b := &Builder{
		r: r, graph: g, step: -1, wanted: wanted,
		built:    &built{recipe: r.recipe, settings: r.settings, size: r.frame.Size(), float: r.float, supplied: map[supplied]bool{}},
		images:   map[string]graph.Image{"color": g.Image("color", graph.ImageDesc{}), "depth": g.Image("depth", graph.ImageDesc{Format: graph.Depth32F})},
		resolved: map[graph.Image]graph.Image{}, buffers: map[string]graph.Buffer{}, published: map[string]published{},
		lists: map[listKey]*List{}, offered: map[string]bool{},
	}
	for i, step := range slices.Concat(r.recipe.Helpers, r.recipe.Steps) {
		b.step = max(i-len(r.recipe.Helpers), -1)
		err := step.Build(b)
		b.supplyCrowds()
		if err = cmp.Or(b.err, err); err != nil {
			return b, fmt.Errorf("pass %q: %w", step.Name, err)
		}
	}
	b.finish()
	return b, b.err
}

// finish makes "color" the picture, in a format that a shot can read.
func (b *Builder) finish() {
	img, g := b.Image("color"), b.graph
	format, size := img.Desc().Format, b.built.size
	readable := slices.Contains([]graph.Format{graph.RGBA8, graph.RGBA8SRGB, graph.BGRA8, graph.BGRA8SRGB}, format)
	wanted := graph.RGBA8
	if b.r.float {
		readable, wanted = format == graph.RGBA32F, graph.RGBA32F
	}
	if !readable || img.Size() != size {
		img = g.Copy("convert", img, g.Image("picture", graph.ImageDesc{Format: wanted}))
	}
	g.Keep(img)
	b.built.picture = g.ReadImage(img)
	b.built.swapped = img.Desc().Format == graph.BGRA8 || img.Desc().Format == graph.BGRA8SRGB
	b.built.names = b.names()
}
