package engine

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/clock"
	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// draw is a frame, from top to bottom.
func (r *Renderer) draw(s *scene.Scene, t float64, read bool) (graph.Frame, error) {
	defer func(called time.Time) { r.drawing += clock.Since(called) }(clock.Now())
	if err := r.wait(s, t); err != nil {
		return 0, err
	}
	start := clock.Now()
	subject, err := r.update(s, t, r.background && !read)
	if err != nil {
		return 0, err
	}
	if err := r.upload(); err != nil {
		return 0, err
	}
	if err := r.state.Store.Err(); err != nil {
		return 0, err
	}
	if err := r.build(subject); err != nil {
		return 0, err
	}
	r.cache.ChooseShortcuts(r.main.view)
	r.built.cull()
	if err := r.built.runSteps(); err != nil {
		return 0, err
	}
	if err := r.built.bindViews(); err != nil {
		return 0, err
	}
	return r.submit(start, read)
}

// wait checks a frame, and waits until the device has room for it.
func (r *Renderer) wait(s *scene.Scene, t float64) error {
	if err := r.checkFrame(s, t); err != nil {
		return err
	}
	return r.state.Device.Begin()
}

// update poses the objects, and then the scene's camera and lights.
func (r *Renderer) update(s *scene.Scene, t float64, background bool) (camera.Subject, error) {
	subject, err := r.poseWorld(s, t)
	if err != nil {
		return subject, err
	}
	f, settings := r.state, &r.settings
	f.Options = frame.Options{
		FullDetail: settings.FullDetail, NoCulling: settings.NoFrustumCulling, Wireframe: settings.Wireframe,
		DeviceCulling: settings.Culling.onDevice(f.Info.Tuning), AlwaysOnDevice: settings.Culling == OnDevice, Background: background,
	}
	if f.Begin(s, t, r.next); f.Samples(s) != max(s.Output.Samples, 1) {
		f.Warn("the device lacks the number of samples that the scene asks for, so the next lower one is used")
	}
	return subject, r.main.poseMain(subject)
}

func (r *Renderer) poseWorld(s *scene.Scene, t float64) (camera.Subject, error) {
	debug, err := r.debug.root()
	if err != nil {
		return camera.Subject{}, err
	}
	w := &r.state.World
	w.Itemize = r.state.Motion.Kept()
	return camera.Subject{World: w, Scene: s, Debug: debug, Time: t}, w.Update(s.Root(), debug, t)
}

// upload gives the device what is new or has changed.
func (r *Renderer) upload() error {
	if err := r.state.Upload(); err != nil {
		return err
	}
	err := r.cache.Table.Sync(r.state)
	r.state.Incomplete = r.state.Incomplete || r.state.Store.Arriving()
	return err
}

// build poses the other views, and compiles the graph anew if it no longer suits. If the recipe is wrong, the old graph stays.
func (r *Renderer) build(subject camera.Subject) error {
	wanted := shape{r.recipe, r.settings, subject.Scene.Output.Size, r.float}
	if holds, err := r.built.holds(wanted, subject); holds || err != nil {
		return err
	}
	if err := r.keepTimings(); err != nil {
		return err
	}
	d := &declaration{
		shape: wanted, state: r.state, cache: r.cache, subject: subject, frames: r.frames, kept: r.kept,
		wanted: map[string]bool{}, harmless: map[stepID]bool{},
	}
	g, b, err := d.declare()
	if err == nil {
		opts := r.settings.Compile
		opts.NoCaching = opts.NoCaching || r.settings.Isolate
		opts.NoMerging = opts.NoMerging || r.settings.Isolate
		b.executable, err = r.state.Device.Compile(g, opts)
	}
	if err != nil {
		b.release()
		return err
	}
	if old := r.built; old != nil && old.readAt > 0 && old.frames-old.readAt < 2 {
		r.retired.release()
		r.retired = old
	} else {
		old.release()
	}
	r.built = b
	forgetUnused(r.frames, b)
	r.kept.releaseBut(b.keeps)
	return nil
}

// submit has the graph prepare and record the passes that run, and hands them to the device.
func (r *Renderer) submit(start time.Time, read bool) (graph.Frame, error) {
	b := r.built
	b.picture.Enable(read)
	r.defaults.Bind(r.state, b.executable, b.published...)
	took := clock.Since(start)
	submitted, err := b.executable.Run()
	if err != nil {
		b.failed = true // its steps may believe that they have drawn what they recorded
		return 0, err
	}
	r.updates[uint64(submitted)%uint64(len(r.updates))] = update{start, took}
	r.next++
	r.state.End()
	r.debug.clear()
	if b.drew(read); b.frames >= 2 {
		r.retired.release()
		r.retired = nil
	}
	return submitted, nil
}

func (r *Renderer) checkFrame(s *scene.Scene, t float64) error {
	switch {
	case r.closed:
		return ErrClosed
	case s == nil:
		return errors.New("there is no scene to draw")
	case math.IsNaN(t) || math.IsInf(t, 0):
		return fmt.Errorf("the time is %v, which is not finite", t)
	}
	size, limit := s.Output.Size, r.state.Info.Limits.MaxImageSize
	if size.X < 1 || size.Y < 1 {
		return fmt.Errorf("the picture's size is %dx%d, but each side must be at least 1", size.X, size.Y)
	}
	// Colour, depth, the finished picture and its copy for the host; a quarter is left for the scene.
	perPixel := float64(12*r.state.Samples(s) + 4 + 3*4)
	if r.float {
		perPixel += 3 * (16 - 4)
	}
	room := 0.75 * float64(r.state.Info.Limits.HeapBytes) / perPixel
	fit := min(float64(limit)/float64(max(size.X, size.Y)), math.Sqrt(room/(float64(size.X)*float64(size.Y))))
	if fit < 1 {
		return fmt.Errorf("a picture of %dx%d is too large for %s: the largest of that shape that fits is %dx%d",
			size.X, size.Y, r.state.Info.Name, max(int(fit*float64(size.X)), 1), max(int(fit*float64(size.Y)), 1))
	}
	return nil
}
