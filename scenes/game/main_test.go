//go:build !nowindow

package main

import (
	"errors"
	"image"
	"math"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/window"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/passes/overlay"
)

func TestRunningAheadCollectsARing(t *testing.T) {
	g, err := newGame()
	if err != nil {
		t.Fatal(err)
	}
	canvas, recipe := overlay.New(), passes.Standard()
	for range 10 {
		canvas.Reset(1)
		g.update(&window.Input{Elapsed: 0.1, Held: []string{"w", "shift"}, Changes: []window.Event{{Kind: window.KeyDown, Key: "space"}}}, canvas)
	}
	if z := g.hero.Root.Position().Z(); math.Abs(z+4.5) > 1e-9 || len(g.rings) != 3 || g.hero.Root.Find("right arm").Orientation().Z() > -0.9 {
		t.Errorf("the hero is at z = %v with its arm turned by %v, and %d rings are left", z, g.hero.Root.Find("right arm").Orientation(), len(g.rings))
	}
	recipe.Steps, g.scene.Output.Size = append(recipe.Steps, canvas.Step()), image.Pt(96, 54)
	r, err := engine.NewRenderer(recipe, &engine.Options{Open: graph.Options{Validate: true}})
	if err != nil {
		t.Fatal(err)
	}
	img, err := r.Render(g.scene, 0)
	if err = errors.Join(err, r.Close()); err != nil {
		t.Fatal(err)
	}
	if grass := img.NRGBAAt(2, 52); grass.G <= grass.R || grass.G <= grass.B {
		t.Errorf("the grass is %v", grass)
	}
}
