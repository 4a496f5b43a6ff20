//go:build !nowindow

package viewer_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/engine/window"
	"github.com/fogbow-engine/fogbow/engine/window/internal/xtest"
	"github.com/fogbow-engine/fogbow/engine/window/viewer"
	"github.com/fogbow-engine/fogbow/passes"
)

// A harness runs a viewer of scene.yaml and graph.yaml in a real window, on a goroutine of its own, and has a
// headless renderer to say what the window should show.
type harness struct {
	*xtest.Display
	t        *testing.T
	folder   string
	size     image.Point
	headless *engine.Renderer
	jobs     chan func()
	ended    chan struct{}

	// These belong to the window's goroutine: see on.
	window   *window.Window
	viewer   *viewer.Viewer
	printed  bytes.Buffer
	mistakes []error
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func start(t *testing.T, files map[string]string, wo window.Options, vo viewer.Options) *harness {
	t.Helper()
	h := &harness{Display: xtest.Start(t), t: t, folder: t.TempDir(), size: wo.Size, jobs: make(chan func()), ended: make(chan struct{})}
	for name, text := range files {
		h.write(name, text)
	}
	wo.NoVSync, wo.Renderer.Open.Validate = true, true
	vo.Output, vo.Screenshots, vo.Report = &h.printed, h.folder, func(err error) { h.mistakes = append(h.mistakes, err) }
	var err error
	h.headless, err = engine.NewRenderer(passes.Standard(), &engine.Options{Open: graph.Options{Validate: true}})
	check(t, err)
	go func() {
		defer close(h.ended)
		if err := h.serve(t.Context(), &wo, &vo); err != nil {
			t.Error(err)
		}
	}()
	t.Cleanup(func() {
		<-h.ended
		check(t, h.headless.Close())
	})
	h.on(func() {})
	h.Do("mousemove 20 20")
	return h
}

func (h *harness) serve(ctx context.Context, wo *window.Options, vo *viewer.Options) (err error) {
	content, err := viewer.Load(h.path("scene.yaml"), func(path string, opened func(string)) (*scene.Scene, *engine.Recipe, error) {
		return h.load(path, load.Options{Opened: opened})
	})
	if err != nil {
		return err
	}
	if h.window, err = window.Open(content.Recipe, wo); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, h.window.Close()) }() // with any message of the layer
	if h.viewer, err = viewer.New(h.window, content, vo); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, h.viewer.Close()) }()
	for ctx.Err() == nil {
		turn, interrupt := context.WithCancel(ctx)
		job := make(chan func(), 1)
		go func() {
			select {
			case f := <-h.jobs:
				job <- f
			case <-ctx.Done():
			}
			interrupt()
		}()
		if err := h.viewer.Run(turn); err != nil || turn.Err() == nil || ctx.Err() != nil {
			return err
		}
		(<-job)()
	}
	return nil
}

// on calls f on the window's goroutine, between two frames.
func (h *harness) on(f func()) {
	h.t.Helper()
	done := make(chan struct{})
	select {
	case h.jobs <- func() { f(); close(done) }:
	case <-h.ended:
	}
	select {
	case <-done:
	case <-h.ended:
		h.t.Fatal("the viewer has ended")
	}
}

// until waits for a condition on the viewer.
func (h *harness) until(what string, holds func() bool) {
	h.t.Helper()
	xtest.Until(h.t, func() (wrong string) {
		h.on(func() {
			if !holds() {
				wrong = fmt.Sprintf("waited in vain until %s; mistakes: %v", what, h.mistakes)
			}
		})
		return wrong
	})
}

func (h *harness) path(name string) string { return filepath.Join(h.folder, name) }

func (h *harness) write(name, text string) {
	h.t.Helper()
	check(h.t, os.MkdirAll(filepath.Dir(h.path(name)), 0o777))
	check(h.t, os.WriteFile(h.path(name), []byte(text), 0o666))
}

// replace saves as many editors do.
func (h *harness) replace(name, text string) {
	h.t.Helper()
	h.write(name+"~", text)
	check(h.t, os.Rename(h.path(name+"~"), h.path(name)))
}

func (h *harness) load(path string, opts load.Options) (*scene.Scene, *engine.Recipe, error) {
	graphFile := h.path("graph.yaml")
	if _, err := os.Stat(graphFile); err != nil {
		graphFile = ""
	}
	recipe, err := graphfile.Load(graphFile, passes.Standard(), &opts)
	if err != nil {
		return nil, nil, err
	}
	opts.Set = slices.DeleteFunc(slices.Clone(opts.Set), graphfile.IsOverride)
	s, err := load.Scene(path, &opts)
	return s, recipe, err
}

// render draws the files as they are now without a window, with some overrides.
func (h *harness) render(t float64, set ...string) *image.NRGBA {
	h.t.Helper()
	s, recipe, err := h.load(h.path("scene.yaml"), load.Options{Set: set})
	check(h.t, err)
	check(h.t, h.headless.SetRecipe(recipe))
	s.Output.Size = h.size
	img, err := h.headless.Render(s, t)
	check(h.t, err)
	return img
}

// await waits until the top left of the screen is want, but for so many pixels.
func (h *harness) await(what string, want *image.NRGBA, stray int) {
	h.t.Helper()
	xtest.Until(h.t, func() string {
		select {
		case <-h.ended:
			h.t.Fatal("the viewer has ended")
		default:
		}
		if n := xtest.Differing(h.Grab(want.Rect.Size()), want, min(stray, 1)); n > stray {
			return fmt.Sprintf("%s: %d pixels of the window are wrong", what, n)
		}
		return ""
	})
}

// expect does something, and waits for a picture that was not there before. A camera that has come by another
// way is rounded otherwise, which may flip a few pixels on edges.
func (h *harness) expect(action string, want *image.NRGBA) {
	h.t.Helper()
	const stray = 6
	if n := xtest.Differing(h.Grab(want.Rect.Size()), want, 1); n <= 3*stray {
		h.t.Fatalf("%s: only %d pixels would change, which proves nothing", action, n)
	}
	h.Do("%s", action)
	h.await(action, want, stray)
}

// drag returns the commands that drag with a button from one place, by so many pixels.
func drag(button int, from image.Point, x, y int) string {
	return fmt.Sprintf(" mousemove %d %d mousedown %d mousemove %d %d mouseup %d mousemove 20 20", from.X, from.Y, button, from.X+x, from.Y+y, button)
}
