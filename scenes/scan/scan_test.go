//go:build !nowindow

package main

import (
	"image"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/passes/effects"
)

func TestPlaneCutsThePart(t *testing.T) {
	s, plane, err := survey(5000)
	if err != nil {
		t.Fatal(err)
	}
	recipe, err := effects.Load("", s.Effects, nil)
	if err != nil {
		t.Fatal(err)
	}
	r, err := engine.NewRenderer(recipe, &engine.Options{Open: graph.Options{Validate: true}})
	if err != nil {
		t.Fatal(err)
	}
	s.Output.Size = image.Pt(160, 90)
	orange := func(cut float64) (pixels int) {
		plane.Point[2] = cut
		img, err := r.Render(s, 0)
		if err != nil {
			t.Fatal(err)
		}
		for i := 0; i < len(img.Pix); i += 4 {
			if c := img.Pix[i:]; c[0]/3 > c[1]/2 && c[1] > c[2] {
				pixels++
			}
		}
		return pixels
	}
	if whole, half, none := orange(3), orange(0), orange(-3); whole <= half || half == 0 || none != 0 {
		t.Errorf("the part covers %d pixels whole, %d halved and %d cut away", whole, half, none)
	}
	if err := r.Close(); err != nil {
		t.Error(err)
	}
}
