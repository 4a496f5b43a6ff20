//go:build !nowindow

package viewer

import (
	"cmp"
	"errors"
	"fmt"
	"image"

	"path/filepath"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/dump"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func (v *Viewer) toggleReference() {
	if v.options.Reference == nil {
		v.say("There is no reference graph")
		return
	}
	v.referring, v.frames = !v.referring, 0
	if err := v.show(v.content); err != nil {
		v.complain(err)
	}
	v.say(choose(v.referring, "The reference, which converges while the camera rests", "The scene's graph"))
}

func (v *Viewer) recipeFor(c *Content) *engine.Recipe {
	recipe := choose(v.referring, v.options.Reference, c.Recipe)
	if tap := v.inspector.tap; tap != nil {
		return dump.Attach(recipe, tap)
	}
	return recipe
}

func (v *Viewer) setRecipe() error { return v.window.SetRecipe(v.recipeFor(v.content)) }

// show makes c the content.
func (v *Viewer) show(c *Content) error {
	c.Recipe = cmp.Or(c.Recipe, v.window.Recipe())
	if err := v.window.SetRecipe(v.recipeFor(c)); err != nil {
		return err
	}
	if c.Scene.Output.Size = cmp.Or(v.window.Size(), c.Scene.Output.Size); c.keys == nil {
		c.camera, c.keys = c.Scene.Camera, new(toggles)
	}
	if v.content != nil && v.content != c {
		v.window.Renderer().Forget() // a viewer at rest draws too few frames for the old scene to age
	}
	if v.content = c; c.path != "" {
		v.window.SetTitle(filepath.Base(c.path) + " – fogbow")
	}
	v.timed = false
	v.tuner.list(c.Recipe)
	v.changed()
	return nil
}

// draw draws a frame. If that fails it retreats, step by step, to one that works.
func (v *Viewer) draw() error {
	if v.failed {
		return v.drawBlank()
	}
	err := v.drawScene(v.content.Scene)
	switch v.content.drawn = err == nil; {
	case err == nil:
		if v.content.survey(); !v.content.ownShaders { // those can still fail when they come into view
			v.fallback = nil
		}
		if v.proven = true; v.retrying {
			v.retrying, v.mistake = false, nil
			v.changed()
		}
		return nil
	case !v.proven || errors.Is(err, graph.ErrDeviceLost):
		return err
	case v.drawPlain():
		v.say(err.Error())
		return nil
	}
	if v.content.path != "" {
		err = fmt.Errorf("%s: %w", v.content.path, err)
	}
	v.notice, v.retrying = "", false
	v.complain(err)
	if last := v.fallback; last != nil {
		if v.fallback = nil; last.path != v.content.path { // the dropped file is given up
			v.files.latest = &Content{loader: last.loader, path: last.path, read: last.read}
		}
		err := v.show(last)
		v.watch()
		return err
	}
	v.failed = true
	return nil
}

func (v *Viewer) drawScene(s *scene.Scene) error {
	if v.panels {
		v.stats.collect(v.window.Renderer(), v.restAt.IsZero())
	}
	if !v.failed {
		v.followShow()
	}
	v.paint()
	err := v.window.Draw(s, v.time)
	if err == nil && !v.failed {
		v.readTexels()
	}
	return err
}

// drawPlain tries without the image that is being inspected, which an edit or a key may have taken away, and
// without the wireframe, which a device may lack.
func (v *Viewer) drawPlain() bool {
	r := v.window.Renderer()
	settings := r.Settings()
	plain := settings
	if plain.Show, plain.Wireframe = "", false; plain == settings {
		return false
	}
	r.SetSettings(plain)
	if v.drawScene(v.content.Scene) != nil {
		r.SetSettings(settings)
		return false
	}
	return true
}

// drawBlank shows the mistake over nothing.
func (v *Viewer) drawBlank() error {
	if v.window.Recipe() != v.blank {
		if err := v.window.SetRecipe(v.blank); err != nil {
			return err
		}
	}
	return v.drawScene(scene.New())
}

func blankRecipe() *engine.Recipe {
	return &engine.Recipe{Steps: []engine.Step{{Name: "clear", Build: func(b *engine.Builder) error {
		img := b.Graph().Image("picture", graph.ImageDesc{Format: graph.BGRA8})
		b.SetImage("color", b.Pass("clear").Clear(img, [4]float32{0.2, 0.2, 0.2, 1}))
		return nil
	}}}}
}

// retry gives a scene that has failed another chance, once the user has done something that may help.
func (v *Viewer) retry() {
	if v.failed && v.show(v.content) == nil {
		v.failed, v.retrying = false, true
	}
}

// followsClock reports whether shaders of the user's make the picture depend on the time. Nothing declares that,
// so it draws the picture at a few times, unseen, and compares.
func (v *Viewer) followsClock() bool {
	c := v.content
	if !c.ownShaders && !slices.ContainsFunc(c.Recipe.Steps, func(s engine.Step) bool { return s.Kind == "" }) {
		return false
	}
	var last *image.NRGBA
	var unrest int // how much frames of one time differ, as they do where passes jitter or keep history
	for i, later := range [...]float64{0, 0, 0.37, 2.71} {
		img, err := v.window.Renderer().Render(c.Scene, v.time+later)
		switch {
		case err != nil:
			return false
		case i == 1:
			unrest = difference(last, img)
		case i > 1 && difference(last, img) > 4*unrest:
			return true
		}
		last = img
	}
	return false
}

func difference(a, b *image.NRGBA) (sum int) {
	for i := range a.Pix {
		d := int(a.Pix[i]) - int(b.Pix[i])
		sum += d * d
	}
	return sum
}

// screenshot saves the picture without the overlay, under the first name that is free.
func (v *Viewer) screenshot() {
	if o := v.window.Overlay(); o != nil {
		o.Reset(v.window.Scale())
	}
	path := v.freeName("fogbow-%03d.png")
	img, err := v.window.Renderer().Render(v.content.Scene, v.time)
	if err == nil {
		err = picture.Save(path, img)
	}
	if err != nil {
		v.complain(fmt.Errorf("screenshot: %w", err))
		return
	}
	fmt.Fprintln(v.options.Output, "# saved", path)
	v.say("Saved " + path)
}
