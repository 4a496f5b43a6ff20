package effects

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// A place is where an effect goes in a recipe.
type place struct {
	name   string
	before []string // kinds of steps: the first that the recipe has
	needs  string   // the kind of step that must come with it, if any
}

// places lists the effects that a scene can turn on, in the order in which they run.
func places() []place {
	opaque, picture := []string{"transparent", "output"}, []string{"output"}
	return []place{
		{"occlusion", []string{"lit"}, "lit"},
		{"reflections", opaque, "lit"},
		{"eye_dome", opaque, "lit"},
		{"outlines", opaque, "lit"},
		{"volumetric_fog", opaque, "lit"},
		{"taa", picture, "lit"},
		{"depth_of_field", picture, "lit"},
		{"bloom", picture, ""},
		{"auto_exposure", picture, ""},
		{"fxaa", picture, ""},
	}
}

// Load returns the recipe that the command draws a scene with: the graph file at path, or the standard graph if path
// is empty, with effects inserted as by [Apply]. opts is as for [graphfile.Load], and its Library is by default this one.
func Load(path string, effects scene.Effects, opts *load.Options) (*engine.Recipe, error) {
	o := *cmp.Or(opts, new(load.Options))
	if o.Library == nil {
		o.Library = Library()
	}
	o.Set = slices.DeleteFunc(slices.Clone(o.Set), func(item string) bool { return reaches(effects, item) })
	recipe, err := graphfile.Load(path, passes.Standard(), &o)
	if err == nil {
		err = Apply(recipe, effects, opts)
	}
	if err != nil {
		return nil, err
	}
	return recipe, nil
}

// Apply inserts effects, usually a scene's, into a recipe, each at its place among the built-in steps. Their steps are
// called "bloom/halve" and so on. One that the recipe has already is left as it is, and one that needs a step which
// the recipe lacks is left out; opts.Warn is told of both. After an error the recipe is unchanged.
//
// Of opts, which may be nil, Apply heeds Warn, and those items of Set that reach into an effect's file, such as
// "images.bloom/glow.mips=3".
func Apply(recipe *engine.Recipe, effects scene.Effects, opts *load.Options) error {
	o, all := *cmp.Or(opts, new(load.Options)), places()
	for _, name := range slices.Sorted(maps.Keys(effects)) {
		if !slices.ContainsFunc(all, func(p place) bool { return p.name == name }) {
			return fmt.Errorf("there is no effect %q", name)
		}
	}
	warn := func(format string, args ...any) {
		if o.Warn != nil {
			o.Warn(fmt.Sprintf(format, args...))
		}
	}
	steps, warmup := slices.Clone(recipe.Steps), recipe.Warmup
	for _, p := range all {
		params, on := effects[p.name]
		if !on {
			continue
		}
		at := lastOf(steps, p.before...)
		switch {
		case slices.ContainsFunc(steps, func(s engine.Step) bool { return strings.HasPrefix(s.Name, p.name+"/") }):
			warn("effects.%s is ignored, as the graph includes %[1]s itself", p.name)
		case at < 0 || p.needs != "" && lastOf(steps[:at+1], p.needs) < 0:
			lacks := p.needs
			if at < 0 {
				lacks = p.before[len(p.before)-1]
			}
			warn("effects.%s is left out, as the graph has no `use: %s`; if it suits the graph, place it there with `include: %[1]s`", p.name, lacks)
		default:
			set := slices.DeleteFunc(slices.Clone(o.Set), func(item string) bool { return !reaches(scene.Effects{p.name: nil}, item) })
			added, frames, err := graphfile.Include(graphfile.Inclusion{File: p.name, Params: params}, nil, &load.Options{Library: Library(), Warn: o.Warn, Set: set})
			if err != nil {
				return fmt.Errorf("effect %s: %w", p.name, err)
			}
			steps, warmup = slices.Insert(steps, at, added...), max(warmup, frames)
		}
	}
	recipe.Steps, recipe.Warmup = steps, warmup
	return nil
}

// reaches reports whether an override is for the graph file of one of these effects.
func reaches(effects scene.Effects, assignment string) bool {
	key, _, _ := strings.Cut(assignment, "=")
	_, path, _ := strings.Cut(key, ".")
	name, _, within := strings.Cut(path, "/")
	_, on := effects[name]
	return on && within && graphfile.IsOverride(assignment)
}

// lastOf returns the position of the last step of the first of these kinds that there is, or -1.
func lastOf(steps []engine.Step, kinds ...string) int {
	for _, kind := range kinds {
		for i, step := range slices.Backward(steps) {
			if step.Kind == kind {
				return i
			}
		}
	}
	return -1
}
