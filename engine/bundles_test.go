package engine_test

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// A GPU brings together the transparent surfaces that share a pipeline. Their blends do not commute, so any two that
// overlap and change places would show.
func TestTransparentSurfacesKeepTheirOrderWhereTheyOverlap(t *testing.T) {
	with := func(tuning string) *engine.Renderer {
		return rendererOn(t, passes.Standard(), engine.Options{Open: graph.Options{Validate: true, Tuning: tuning}})
	}
	bundled, sorted, mesh := with("gpu"), with("gpu,+near-to-far"), meshOf(t, square(0, 0))
	materials := []*scene.Material{unlit(red), unlit(green), unlit(blue)}
	materials[0].Opacity, materials[1].Blend, materials[2].Blend = 0.5, scene.Add(), scene.Multiply()
	for seed := range uint64(12) {
		random, s := rand.New(rand.NewPCG(seed, 9)), board()
		for range 10 + 30*seed {
			o := scene.NewObject(mesh, materials[random.IntN(len(materials))])
			o.SetPosition(mgl64.Vec3{12*random.Float64() - 6, 8*random.Float64() - 4, 18*random.Float64() - 8})
			o.SetRotation(mgl64.Vec3{60 * random.Float64(), 0, 90 * random.Float64()})
			s.Add(o)
		}
		s.Output.Size, s.Background, s.Camera.Orthographic = image.Pt(120, 80), scene.Grey(0.3), seed%3 == 0
		wantSame(t, "bundled", pictureOf(t, bundled, s, 0), pictureOf(t, sorted, s, 0))
	}
}
