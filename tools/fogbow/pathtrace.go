package main

import (
	"context"
	"image"
	"maps"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// A pathTrace is a run of the path tracer's samples. The zero pathTrace is none.
type pathTrace struct{ first, count int }

// share returns a shard's part of so many samples.
func (s shard) share(samples int) pathTrace {
	count := max(s.count, 1)
	first := samples * s.index / count
	return pathTrace{first, samples*(s.index+1)/count - first}
}

func (p pathTrace) recipe(opts *load.Options) (*engine.Recipe, error) {
	steps, _, err := graphfile.Include(graphfile.Inclusion{File: "path-trace", Params: map[string][]float64{"first_sample": {float64(p.first)}}}, nil, opts)
	return &engine.Recipe{Steps: append(steps, passes.Output())}, err
}

// untraced lists what a scene has that the path tracer leaves out.
func untraced(s *scene.Scene) (missing []string) {
	if s.Fog != nil {
		missing = append(missing, "fog")
	}
	if s.Ground != nil {
		missing = append(missing, "the ground's shadow")
	}
	for _, name := range slices.Sorted(maps.Keys(s.Effects)) {
		if !slices.Contains([]string{"occlusion", "reflections", "taa", "fxaa"}, name) { // paths do what these stand in for
			missing = append(missing, "effects."+name)
		}
	}
	for o := range s.Root().All() {
		for _, surface := range o.Surfaces() {
			if surface.Mesh.Triangles() == 0 {
				return append(missing, "lines and points")
			}
		}
	}
	return missing
}

// traced returns a frame with all its samples. Each is a submission of its own, which keeps a GPU's watchdog content.
func (f film) traced(ctx context.Context, frame int) (_ image.Image, err error) {
	if err := f.renderer.SetRecipe(f.renderer.Recipe()); err != nil { // it forgets the samples of a frame that looked the same
		return nil, err
	}
	var shot engine.Shot
	for i := range f.paths {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if i > 0 {
			f.progress.add()
		}
		if shot, err = f.draw(frame, i); err != nil {
			return nil, err
		}
	}
	return f.read(shot, nil)
}
