//go:build !nowindow

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/bench"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/engine/window"
	"github.com/fogbow-engine/fogbow/engine/window/viewer"
	"github.com/fogbow-engine/fogbow/passes/effects"
	"github.com/fogbow-engine/fogbow/passes/overlay"
)

// windowPaths is how many paths a pixel of the window gets before the viewer rests.
const windowPaths = 4096

func (c *viewCommand) run(ctx context.Context, path string) (err error) {
	if info, err := os.Stat(c.screenshots); c.screenshots != "" && (err != nil || !info.IsDir()) {
		return fmt.Errorf("--screenshots %s: there is no such folder", c.screenshots)
	}
	content, err := c.loadFirst(ctx, path)
	if err != nil {
		return err
	}
	w, err := window.Open(content.Recipe, &window.Options{
		Size: content.Scene.Output.Size, NoVSync: !c.vsync, Overlay: overlay.New(), Scale: c.scale,
		Renderer: engine.Options{Open: c.device, Settings: c.input.settings(false), Warn: c.warn},
	})
	if errors.Is(err, window.ErrNoDisplay) {
		return fmt.Errorf("%w\nThis needs none: fogbow render %s -o picture.png", err, path)
	} else if err != nil {
		return err
	}
	defer func() { err = firstError(err, w.Close()) }()
	reference, err := pathTrace{}.recipe(1, &load.Options{Library: effects.Library()})
	if err != nil {
		return err
	}
	reference.Warmup = windowPaths - 1
	v, err := viewer.New(w, content, &viewer.Options{
		Reference: reference,
		Time:      c.time, Paused: c.paused, NoPanels: !c.panels, Screenshots: c.screenshots, Output: c.stdout, Report: c.report,
	})
	if err != nil {
		return err
	}
	return firstError((&input{path: path}).blame(v.Run(ctx)), v.Close())
}

// loadFirst gives up as soon as ctx is done.
func (c *viewCommand) loadFirst(ctx context.Context, path string) (*viewer.Content, error) {
	var content *viewer.Content
	done := make(chan error, 1)
	go func() {
		var err error
		content, err = viewer.Load(path, c.loader(path))
		done <- err
	}()
	select {
	case err := <-done:
		return content, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// loader reads the INPUT, and files that are dropped on the window. Those get the same graph, but not the
// overrides that were meant for the INPUT.
func (c *viewCommand) loader(first string) viewer.Loader {
	return func(path string, opened func(string)) (*scene.Scene, *engine.Recipe, error) {
		flags := c.input
		if path != first {
			flags.set = slices.DeleteFunc(slices.Clone(flags.set), func(item string) bool { return !graphfile.IsOverride(item) })
			flags.animation = ""
		}
		var in *input
		err := guard(func() (err error) {
			in, err = flags.load(path, c.warn, opened)
			return err
		})
		if err != nil {
			return nil, nil, err
		}
		return in.scene, in.recipe, nil
	}
}

// measureInWindow times frames that are presented.
func (c *benchCommand) measureInWindow(ctx context.Context, in *input, settings engine.Settings, opts bench.Options) (_ *bench.Result, err error) {
	w, err := window.Open(in.recipe, &window.Options{
		Title: filepath.Base(in.path) + " – fogbow bench", Size: in.scene.Output.Size, NoVSync: !c.vsync,
		Renderer: engine.Options{Open: c.device, Settings: settings, Warn: c.warn},
	})
	if errors.Is(err, window.ErrNoDisplay) {
		return nil, fmt.Errorf("%w\nWithout --window, bench needs none", err)
	} else if err != nil {
		return nil, err
	}
	defer func() { err = firstError(err, w.Close()) }()
	opts.Settings["window"], opts.Settings["vsync"] = "true", fmt.Sprint(c.vsync)
	opts.Frame = func(_ int, t float64) error {
		if w.Poll().Closed || w.Size().X == 0 {
			return errors.New("the window was closed or minimised")
		}
		return w.Draw(in.scene, t)
	}
	result, err := bench.Run(ctx, w.Renderer(), in.scene, opts)
	return result, in.blame(err)
}
