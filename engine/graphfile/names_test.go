package graphfile_test

import (
	"slices"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/passes"
)

func TestBuiltInPassesTakeTheirStepsNames(t *testing.T) {
	recipe := must(graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: withGraph(t, `
passes: [{use: shadow, name: maps}, {use: lit, name: solid}, {use: fog, name: haze}, {use: transparent, name: glass}, {use: output, name: last}]`)}))(t)
	s := sceneOf(t, `
output: {size: [8, 8]}
fog: {mode: exp, density: 0.1}
lights: [{type: directional, direction: [0, -1, 0], shadow: {resolution: 16}}]
objects: [{mesh: plane}, {mesh: cube, material: {opacity: 0.5}}]`)
	dev := graphtest.Open(t)
	for isolate, want := range map[bool][]string{true: {"maps", "solid", "haze", "glass", "last"}, false: {"maps", "solid+haze+last", "glass"}} {
		var got []string
		for _, p := range must(renderer(t, dev, recipe, engine.Settings{Isolate: isolate}).Report(s, 0))(t).Passes {
			got = append(got, p.Name)
		}
		if got = got[:min(len(got), len(want))]; !slices.Equal(got, want) {
			t.Errorf("isolate %v: the passes are %q, want %q", isolate, got, want)
		}
	}
}
