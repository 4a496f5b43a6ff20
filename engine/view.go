package engine

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"maps"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// ViewOptions says what a view looks through. The zero ViewOptions is the camera of the view around it.
type ViewOptions struct {
	Size   image.Point   // zero: that of the view around it
	Camera *scene.Camera // evaluated in every frame; nil: that of the view around it

	// Adjust, which may be nil, changes the camera in every frame. A Near that it sets to zero is fitted to the scene.
	Adjust func(outer *Frame, c *Camera)

	// OuterHeadlights leaves headlights with the camera of the view around it, as a mirror must.
	OuterHeadlights bool
}

// View builds steps for another camera, and returns the builder from which to take its "color", or any other image.
// The view has its own culling, light clusters, history and names, which are "name/color" and so on from outside.
// It can read the images outside, and has the shadows and the published images that exist by now.
func (b *Builder) View(name string, opts ViewOptions, steps ...Step) (*Builder, error) {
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
		f = newFrame(b.state, outer)
		b.frames[path] = f
	}
	opts.Size = cmp.Or(opts.Size, outer.Size())
	if min(opts.Size.X, opts.Size.Y) < 1 {
		return nil, errors.New("each side of a view must be at least 1")
	}
	v := &builtView{path: path, frame: f, options: opts}
	if err := v.pose(b.subject); err != nil {
		return nil, fmt.Errorf("view %q: %w", name, err)
	}
	inner := b.enter(v, b.graph.Scope(graph.Scope{Name: name, Size: opts.Size, Bindings: f.view.Bindings}), b.names.View(name), steps)
	maps.Copy(inner.view.published, b.view.published)
	return inner, inner.buildSteps(nil)
}

// Frame returns the view that b builds for. It is the one that functions given to [Depend] and
// [Builder.EachFrame] get, and stays the same from one build to the next.
func (b *Builder) Frame() *Frame { return b.view.frame }

func newFrame(state *frame.State, outer *Frame) *Frame {
	if outer == nil {
		return &Frame{state: state, view: view.New(state, nil)}
	}
	return &Frame{state: state, view: view.New(state, outer.view), outer: outer}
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
func (f *Frame) poseMain(subject camera.Subject) error {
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
	if o.Camera != nil {
		if *c, err = f.cameras.Evaluate(o.Camera, o.Size, subject); err != nil {
			return err
		}
	} else {
		*c = outer.Camera
		c.Spread[0] *= float64(o.Size.X*outer.Size.Y) / float64(o.Size.Y*outer.Size.X)
	}
	if o.Adjust != nil {
		o.Adjust(f.outer, (*Camera)(c))
		if c.FitDepth(subject.World, c.Target.Sub(c.Eye).Len()); !c.Finite() {
			return camera.ErrNotFinite
		}
	}
	holder := c
	if o.OuterHeadlights {
		holder = outer.Holder
	}
	f.view.Pose(f.state, *c, o.Size, holder)
	return nil
}
