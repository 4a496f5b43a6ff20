//go:build !nowindow

package main

import (
	"image"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/passes"
)

func TestGasKeepsItsEnergy(t *testing.T) {
	g := newGas(100)
	energy := func() (sum float64) {
		for _, b := range g.balls {
			sum += b.velocity.Dot(b.velocity)/2 + gravity*b.position[1]
		}
		return sum
	}
	before := energy()
	for range 500 {
		g.step()
	}
	if after := energy(); math.Abs(after/before-1) > 1e-9 || len(g.contacts) == 0 {
		t.Errorf("the energy went from %v to %v, with %d recent contacts", before, after, len(g.contacts))
	}
}

func TestClickFollowsABall(t *testing.T) {
	for _, tuning := range []string{"software", "gpu"} {
		t.Run(tuning, func(t *testing.T) { clickFollowsABall(t, tuning) })
	}
}

func clickFollowsABall(t *testing.T, tuning string) {
	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{Open: graph.Options{Validate: true, Tuning: tuning}})
	if err != nil {
		t.Fatal(err)
	}
	st := newStage(newGas(20))
	st.scene.Output.Size = image.Pt(65, 49)
	st.advance(1)
	target := st.gas.balls[7].position
	st.scene.Camera.Target, st.scene.Camera.Position = target, target.Add(mgl64.Vec3{2: 1.5 * radius})
	if err := st.pick(r, image.Pt(32, 24)); err != nil || st.followed != 7 {
		t.Errorf("ball %d is followed, want 7: %v", st.followed, err)
	}
	st.advance(1 + 2*tick)
	st.annotate(r)
	img, err := r.Render(st.scene, 0)
	if err != nil {
		t.Fatal(err)
	}
	if c := img.NRGBAAt(32, 24); c.G <= c.B || c.R <= c.B {
		t.Errorf("the followed ball is %v, want yellow", c)
	}
	if err := r.Close(); err != nil {
		t.Error(err)
	}
}
