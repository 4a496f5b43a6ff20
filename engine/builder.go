package engine

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// reserved starts the names of the variables in the built-in includes.
const reserved = "fogbow"

// A Builder is what a step declares its passes with. It knows the latest version of each named image and
// buffer; "color" and "depth" exist from the start. Its mistakes are reported when the step returns.
type Builder struct {
	r     *Renderer
	built *built
	graph *graph.Graph
	step  int // in the recipe's Steps; -1 among the helpers

	images    map[string]graph.Image
	resolved  map[graph.Image]graph.Image
	buffers   map[string]graph.Buffer
	published map[string]published
	lists     map[listKey]*List
	painters  []*Painter      // of this step
	crowds    []*deviceCrowds // of the lists that this step has asked for
	wanted    map[string]bool // kept from one attempt to the next
	offered   map[string]bool // what steps have asked Wanted about
	again     bool            // something that was offered has become wanted
	err       error
}

type published struct {
	image   graph.Image
	sampler graph.Sampler
}

// Graph returns the graph that is being built.
func (b *Builder) Graph() *graph.Graph { return b.graph }

// Device returns the device that the graph will run on.
func (b *Builder) Device() *graph.Device { return b.r.device }

// Settings returns the renderer's settings. The graph is built again when they change.
func (b *Builder) Settings() Settings { return b.r.settings }

// Float reports whether the picture is wanted as linear light, in floats.
func (b *Builder) Float() bool { return b.r.float }

// Steps returns the recipe's steps, and the position of the one that is being built, which is -1 for a helper.
func (b *Builder) Steps() (steps []Step, current int) { return b.r.recipe.Steps, b.step }

// Depend returns what f says of the current frame, and has the graph built again whenever that changes.
// It is how the shape of a graph follows the scene. f runs in every frame, so it should be quick.
func Depend[T comparable](b *Builder, f func(*Frame) T) T {
	value := f(&b.r.frame)
	b.built.changed = append(b.built.changed, func(frame *Frame) bool { return f(frame) != value })
	return value
}

// EachFrame has f called in every frame before any pass is recorded, in the order of these calls.
func (b *Builder) EachFrame(f func(*Frame) error) { b.built.eachFrame = append(b.built.eachFrame, f) }

// Cleanup has f called when this graph is given up, whether or not it was compiled. It is where a step
// releases the textures and storages that it has made.
func (b *Builder) Cleanup(f func()) { b.built.cleanups = append(b.built.cleanups, f) }

// Jitter shifts the camera by a different part of a pixel in each frame, for passes that accumulate frames.
func (b *Builder) Jitter() { b.built.jitter = true }

// Pass adds a pass, and declares what the built-in includes read in the shaders that it will run.
// A pass that is named after its step's Kind gets the step's Name, so that renaming a step renames its pass.
func (b *Builder) Pass(name string, shaders ...*graph.Shader) *graph.Pass {
	if steps, i := b.Steps(); i >= 0 && name != "" && name == steps[i].Kind && steps[i].Name != "" {
		name = steps[i].Name
	}
	p := b.graph.AddPass(name)
	b.supply(p, true, shaders...)
	return p
}

// supply declares the bins and the published images that shaders use. If asking, it has missing ones made.
func (b *Builder) supply(p *graph.Pass, asking bool, shaders ...*graph.Shader) {
	for _, variable := range slices.Sorted(maps.Keys(b.offered)) {
		if asking && strings.HasPrefix(variable, reserved) && uses(shaders, variable) {
			b.want(variable)
		}
	}
	if b.built != nil && uses(shaders, deviceLists) {
		b.supplyBins(p)
	}
	for _, variable := range slices.Sorted(maps.Keys(b.published)) {
		if key := (supplied{p, variable}); uses(shaders, variable) && !b.built.supplied[key] {
			b.built.supplied[key] = true
			p.Sample(variable, b.published[variable].image, b.published[variable].sampler)
		}
	}
}

func uses(shaders []*graph.Shader, variable string) bool {
	return slices.ContainsFunc(shaders, func(s *graph.Shader) bool { return s != nil && s.Uses(variable) })
}

// Publish has every later pass whose shaders use this variable read img through it.
func (b *Builder) Publish(variable string, img graph.Image, sampler graph.Sampler) {
	b.published[variable] = published{img, sampler}
}

// Wanted reports whether a later step asks for an image of this name, or uses a built-in variable of this
// name. A step calls it before it makes something optional. When a later step does ask, the graph is built again.
func (b *Builder) Wanted(name string) bool {
	b.offered[name] = true
	return b.wanted[name]
}

func (b *Builder) want(name string) {
	if b.offered[name] && !b.wanted[name] {
		b.wanted[name], b.again = true, true
	}
}

// SetImage makes img the latest version of the image of this name.
func (b *Builder) SetImage(name string, img graph.Image) { b.images[name] = img }

// HasImage reports whether there is an image of this name, or an earlier step would make one.
func (b *Builder) HasImage(name string) bool { return b.images[name].Valid() || b.offered[name] }

// Target returns the latest version of an image as it is, which may have several samples a pixel.
func (b *Builder) Target(name string) graph.Image {
	img, ok := b.images[name]
	if !ok {
		b.want(name)
		b.fail(fmt.Errorf("there is no image %q, only %s", name, strings.Join(b.names(), ", ")))
	}
	return img
}

// Image returns the latest version of an image with one sample a pixel: the mean for colour, and the first
// for depth and integers.
func (b *Builder) Image(name string) graph.Image {
	img := b.Target(name)
	if !img.Valid() || img.Desc().Samples <= 1 {
		return img
	}
	if _, ok := b.resolved[img]; !ok {
		desc := img.Desc()
		desc.Samples = 1
		b.resolved[img] = b.graph.AddPass("resolve "+name).Resolve(img, b.graph.Image(name+" resolved", desc))
	}
	return b.resolved[img]
}

// SetBuffer makes buf the latest version of the buffer of this name.
func (b *Builder) SetBuffer(name string, buf graph.Buffer) { b.buffers[name] = buf }

// HasBuffer reports whether an earlier step has set a buffer of this name.
func (b *Builder) HasBuffer(name string) bool { return b.buffers[name].Valid() }

// Buffer returns the latest version of a buffer.
func (b *Builder) Buffer(name string) graph.Buffer {
	buf, ok := b.buffers[name]
	if !ok {
		b.fail(fmt.Errorf("there is no buffer %q: an earlier step must set it", name))
	}
	return buf
}

func (b *Builder) names() []string {
	names := slices.Collect(maps.Keys(b.images))
	for name := range b.offered {
		if !strings.HasPrefix(name, reserved) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (b *Builder) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}
