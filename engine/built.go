package engine

import (
	"fmt"
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
)

// shape is what a graph is built for, apart from what its steps depend on.
type shape struct {
	recipe   *Recipe
	settings Settings
	size     image.Point
	float    bool // the picture is wanted as linear floats
}

// built is a compiled graph, with what its frames have to do.
type built struct {
	shape
	executable *graph.Executable
	picture    *graph.Readback
	swapped    bool     // the picture is blue, green, red
	published  []string // users' variables
	images     []ImageInfo

	views     []*builtView // the scene's own camera first, and each before those within it
	changed   []func() bool
	eachFrame []func() error
	cleanups  []func()
	keeps     map[any]bool // the keys that its steps have given to Keep
	failed    bool

	frames, readAt int // how many it has drawn, and how many when it was last read back
}

// holds reports whether the graph suits a frame whose main view has been posed. It poses the other views.
func (b *built) holds(wanted shape, subject camera.Subject) (bool, error) {
	if b == nil || b.failed || b.shape != wanted {
		return false, nil
	}
	for _, v := range b.views[1:] {
		if err := v.pose(subject); err != nil {
			return false, fmt.Errorf("view %q: %w", v.path, err)
		}
	}
	return !slices.ContainsFunc(b.changed, func(changed func() bool) bool { return changed() }), nil
}

// cull starts each view's frame, and fills the lists of its camera.
func (b *built) cull() {
	for _, v := range b.views {
		f := v.frame
		f.view.Begin(f.state, v.passes)
		for _, l := range v.lists {
			l.list.CullFor(f.state, f.view)
		}
	}
}

// runSteps calls what steps have given to EachFrame.
func (b *built) runSteps() error {
	b.setOpen(true)
	defer b.setOpen(false)
	for _, f := range b.eachFrame {
		if err := f(); err != nil {
			return err
		}
	}
	return nil
}

func (b *built) setOpen(open bool) {
	for _, v := range b.views {
		v.frame.open = open
	}
}

// bindViews gives each view's shaders their camera, lights and constants.
func (b *built) bindViews() error {
	for _, v := range b.views {
		if err := v.frame.view.Finish(v.frame.state); err != nil {
			return err
		}
	}
	return nil
}

// drew notes a frame that has been submitted.
func (b *built) drew(read bool) {
	for _, v := range b.views {
		v.frame.view.Remember(v.frame.state)
	}
	if b.frames++; read {
		b.readAt = b.frames
	}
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
