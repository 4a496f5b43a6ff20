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

// maxSlicePixels bounds the paths of one submission, at a little over those of a 1920x1080 picture.
const maxSlicePixels = 1 << 21

// slicesFor returns how many frames share one path for each pixel of a picture.
func slicesFor(size image.Point) int { return max((size.X*size.Y+maxSlicePixels-1)/maxSlicePixels, 1) }

// slicesOf returns that number as a recipe has it, since --set may have changed it.
func slicesOf(recipe *engine.Recipe) int {
	for _, step := range recipe.Steps {
		if step.Params == nil {
			continue
		}
		if values, err := step.Params.Get("slices"); err == nil {
			return max(int(values[0]), 1)
		}
	}
	return 1
}

func (p pathTrace) recipe(slices int, opts *load.Options) (*engine.Recipe, error) {
	params := map[string][]float64{"first_sample": {float64(p.first)}, "slices": {float64(slices)}}
	steps, _, err := graphfile.Include(graphfile.Inclusion{File: "path-trace", Params: params}, nil, opts)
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

// traced returns a frame with all its samples. Each slice is a submission of its own, which keeps a GPU's watchdog content.
func (f film) traced(ctx context.Context, frame int) (_ image.Image, err error) {
	if err := f.renderer.SetRecipe(f.renderer.Recipe()); err != nil { // it forgets the samples of a frame that looked the same
		return nil, err
	}
	var shot engine.Shot
	each := slicesOf(f.renderer.Recipe())
	for i := range f.paths * each {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if i > 0 && i%each == 0 {
			f.progress.add()
		}
		if shot, err = f.draw(frame, i/each); err != nil {
			return nil, err
		}
	}
	return f.read(shot, nil)
}
