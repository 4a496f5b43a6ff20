package engine

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"maps"
	"slices"
	"strconv"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// ViewOptions says what a view looks through. The zero ViewOptions is the camera of the view around it.
type ViewOptions struct {
	Size   image.Point   // zero: that of the view around it
	Camera *scene.Camera // evaluated in every frame; nil: that of the view around it

	// Light, in place of Camera, is the name or the index of a light to look from. The view holds a spot's cone, or, for
	// a directional light, the whole scene. A point light needs Cube.
	Light string

	// Cube turns the camera to a Face of a cube map, from 0 to 5: +X, -X, +Y, -Y, +Z, -Z.
	Cube bool
	Face int

	// Mirror, unless it is zero, is a plane (a, b, c, d), where ax + by + cz + d = 0. The camera is reflected in it, and
	// what lies behind it is clipped. Each pixel then shows what a mirror there shows at that pixel.
	Mirror mgl64.Vec4

	// Adjust, which may be nil, changes the camera last, in every frame. A Near that it sets to zero is fitted to the scene.
	Adjust func(outer *Frame, c *Camera)

	// OuterHeadlights leaves headlights with the camera of the view around it. Light, Cube and Mirror imply it.
	OuterHeadlights bool

	Subset Subset   // the objects that its camera sees; all still cast shadows
	Shared []string // images and buffers outside, which its steps may write too
}

// View builds steps for another camera, and returns the builder from which to take its "color", or any other image.
// The view has its own culling, light clusters, history and names, which are "name/color" and so on from outside.
// It can read the images outside, and has the shadows and the published images that exist by now.
func (b *Builder) View(name string, opts ViewOptions, steps ...Step) (*Builder, error) {
	// Others read its picture, so that must not be fused into a format that only suits the screen.
	used := Step{Name: "result", Fusion: Blends, Build: func(*Builder) error { return nil }}
	inner, err := b.enterView(name, opts, append(slices.Clip(steps), used))
	if err != nil {
		return nil, err
	}
	return inner, inner.buildSteps(slices.DeleteFunc(slices.Clone(b.recipe.Helpers), func(s Step) bool { return !s.EachView }))
}

func (b *Builder) enterView(name string, opts ViewOptions, steps []Step) (*Builder, error) {
	path := b.names.Own(name)
	if name == "" || slices.ContainsFunc(b.built.views, func(v *builtView) bool { return v.path == path }) {
		return nil, fmt.Errorf("a view needs a name of its own, not %q", name)
	}
	if err := checkSteps(steps); err != nil {
		return nil, err
	}
	outer := b.view.frame
	f := b.frames[path]
	if f == nil || f.outer != outer {
		f = outer.within()
		b.frames[path] = f
	}
	switch opts.Size = cmp.Or(opts.Size, outer.Size()); {
	case min(opts.Size.X, opts.Size.Y) < 1:
		return nil, errors.New("each side of a view must be at least 1")
	case opts.Cube && (opts.Face < 0 || opts.Face > 5):
		return nil, fmt.Errorf("a cube has no face %d", opts.Face)
	}
	v := &builtView{path: path, frame: f, options: opts}
	if err := v.pose(b.subject); err != nil {
		return nil, fmt.Errorf("view %q: %w", name, err)
	}
	g := b.graph.Scope(graph.Scope{Name: name, Size: opts.Size, Bindings: f.view.Bindings})
	inner := b.enter(v, g, b.names.View(name, opts.Shared), steps)
	maps.Copy(inner.view.published, b.view.published)
	inner.view.subset, inner.view.shadowed = b.subset(opts.Subset), b.view.shadowed
	return inner, nil
}

// Frame returns the view that b builds for. It is the one that functions given to [Depend] and
// [Builder.EachFrame] get, and stays the same from one build to the next.
func (b *Builder) Frame() *Frame { return b.view.frame }

// within returns the frame of a new view within f's.
func (f *Frame) within() *Frame {
	return &Frame{state: f.state, table: f.table, view: view.New(f.state, f.view), outer: f}
}

// builtView is a view's part of a compiled graph.
type builtView struct {
	path    string
	frame   *Frame
	options ViewOptions
	passes  view.Options
	lists   []*List
}

// poseMain evaluates the scene's own camera, and the lights for it.
func (f *Frame) poseMain(subject camera.Subject) (err error) {
	if f.stage, err = f.cameras.Stage(subject); err != nil {
		return err
	}
	size := subject.Scene.Output.Size
	c, err := f.cameras.Evaluate(&subject.Scene.Camera, size, subject)
	if err == nil {
		f.view.Pose(f.state, c, size, &f.view.Camera)
	}
	return err
}

// pose evaluates the camera and the lights of a view within another, which has been posed.
func (v *builtView) pose(subject camera.Subject) (err error) {
	f, o := v.frame, &v.options
	c, outer := &f.view.Camera, f.outer.view
	switch {
	case o.Light != "":
		*c, err = o.lightCamera(f.outer, subject)
	case o.Camera != nil:
		*c, err = f.cameras.Evaluate(o.Camera, o.Size, subject)
	default:
		*c = outer.Camera
		if o.Mirror == (mgl64.Vec4{}) { // a mirror's picture lies over the outer one, whatever its size
			c.Spread[0] *= float64(o.Size.X*outer.Size.Y) / float64(o.Size.Y*outer.Size.X)
		}
	}
	if err != nil {
		return err
	}
	if o.Cube {
		if c.Face(o.Face); o.Camera == nil || o.Camera.Near <= 0 {
			c.Near = 0
		}
	}
	if o.Mirror != (mgl64.Vec4{}) {
		c.Reflect(o.Mirror)
	}
	if o.Adjust != nil {
		o.Adjust(f.outer, (*Camera)(c))
	}
	if c.FitDepth(subject.World, c.Target.Sub(c.Eye).Len()); !c.Finite() {
		return camera.ErrNotFinite
	}
	holder := c
	if o.OuterHeadlights || o.Light != "" || o.Cube || o.Mirror != (mgl64.Vec4{}) {
		holder = outer.Holder
	}
	f.view.Pose(f.state, *c, o.Size, holder)
	return nil
}

func (o *ViewOptions) lightCamera(outer *Frame, subject camera.Subject) (camera.Camera, error) {
	for _, l := range outer.Lights() {
		switch {
		case l.Source.Name != o.Light && strconv.Itoa(l.Number) != o.Light:
		case l.Source.Type == scene.Point && !o.Cube:
			return camera.Camera{}, fmt.Errorf("the point light %q shines every way, so its view needs a cube image", o.Light)
		default:
			return camera.OfLight(l.Source, l.Position, l.Direction, subject.World), nil
		}
	}
	return camera.Camera{}, fmt.Errorf("no light that is on has the name or the index %q", o.Light)
}
