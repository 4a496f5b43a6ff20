package passes_test

import (
	"image"
	"math"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

const ballRadius, ballHeight = 0.25, 0.35

// ballOverFloor returns a scene under a white sky, seen from between the two, whose picture is the middle of the floor.
func ballOverFloor(at vec) (s *scene.Scene, floor *scene.Material, ball *scene.Object) {
	s, floor = scene.New(), scene.NewMaterial()
	s.Output.Size, s.Lighting.Ambient = image.Pt(16, 16), scene.Color{}
	s.Camera = scene.Camera{Position: at.Add(vec{0, 0.05, 0}), Target: at, Up: vec{0, 0, -1}, Orthographic: true, Height: 0.8, Near: 0.01}
	s.Environment = scene.NewPanorama(paint(8, 4, func(_, _ float64) vec { return grey(1) }))
	s.BakedOcclusion, floor.Model = true, scene.PBR
	place(s, scene.Plane(), floor, at, vec{}, grey(3))
	place(s, scene.Cube(), scene.NewMaterial(), at.Add(vec{1, 2, 1}), vec{}, grey(0.01)) // which puts all of the ball within reach
	return s, floor, place(s, scene.Sphere(24), scene.NewMaterial(), at.Add(vec{0, ballHeight, 0}), vec{}, vec{-1, 1, 1}.Mul(2*ballRadius))
}

// The blocked share is the ball's form factor. A white floor gets all of that back, as in a furnace.
func TestBakedOcclusionMatchesTheFormFactor(t *testing.T) {
	underBothTunings(t, func(t *testing.T, device *graph.Device) {
		r := newRigOn(t, device, engine.Settings{})
		for _, at := range []vec{{}, {4e6, 300, -2e6}} {
			s, floor, _ := ballOverFloor(at)
			for _, albedo := range []float64{0.2, 1} {
				floor.SetColor(scene.Grey(float32(albedo)))
				s.BakedOcclusion = false
				open := pixel(r.float(s, 0), 8, 8)
				s.BakedOcclusion = true
				everyPixel(t, r.float(s, 0), 0.01, func(x, y int) vec {
					blocked := ballRadius * ballRadius * ballHeight / math.Pow(vec{(float64(x) - 7.5) / 20, ballHeight, (float64(y) - 7.5) / 20}.Len(), 3)
					return open.Mul((1 - blocked) / (1 - albedo*blocked))
				})
			}
		}
	})
}

func TestWhenOcclusionIsBaked(t *testing.T) {
	white := scene.Map{Texture: paint(1, 1, func(_, _ float64) vec { return grey(1) })}
	weave := white
	weave.Transform = [6]float32{0: 8, 4: 8}
	r := exactly(t)
	s, floor, ball := ballOverFloor(vec{})
	floor.SetColor(scene.Grey(0.2))
	for _, step := range []struct {
		name string
		edit func()
		dark bool
	}{
		{"at first", func() {}, true},
		{"with an occlusion map", func() { floor.OcclusionMap = white }, false},
		{"with one that repeats", func() { floor.OcclusionMap = weave }, true},
		{"with the ball aside", func() { ball.SetPosition(vec{1.2, ballHeight, 0}) }, false},
		{"with the ball back", func() { ball.SetPosition(vec{0, ballHeight, 0}) }, true},
		{"while it spins", func() { ball.SetSpin(vec{0, 10, 0}) }, false},
		{"once it has stopped", func() { ball.SetSpin(vec{}) }, true},
		{"if it is see-through", func() { ball.Surfaces()[0].Material.Opacity = 0.5 }, false},
		{"if it is solid again", func() { ball.Surfaces()[0].Material.Opacity = 1 }, true},
		{"if it casts no shadow", func() { ball.SetCastShadow(false) }, false},
	} {
		step.edit()
		if got := pixel(r.float(s, 0), 8, 8)[0]; got < 0.2 != step.dark {
			t.Errorf("%s, the floor under the ball is %.3f", step.name, got)
		}
	}
}

func TestRestlessScenesAreNotBakedInSilence(t *testing.T) {
	r := exactly(t)
	for i := range 12 {
		other, _, _ := ballOverFloor(vec{float64(i)})
		if r.render(other, 0); len(r.warnings) > 0 {
			t.Fatalf("one scene after another gives the warnings %q", r.warnings)
		}
	}
	s, _, ball := ballOverFloor(vec{})
	shake := func(r *engine.Renderer, frames int) {
		for range frames {
			ball.SetPosition(ball.Position().Add(vec{1e-3, 0, 0}))
			_, err := r.Draw(s, 0)
			must(t, err)
		}
	}
	if shake(r.Renderer, 12); len(r.warnings) != 1 || !strings.Contains(r.warnings[0], "environment.occlusion") {
		t.Errorf("the warnings are %q", r.warnings)
	}

	// An interactive renderer waits for a pause, and a captured frame never does.
	interactive, err := engine.NewRenderer(passes.Standard(), &engine.Options{Device: device, BackgroundCompile: true, Settings: engine.Settings{FullDetail: true}})
	must(t, err)
	defer func() { must(t, interactive.Close()) }()
	if shake(interactive, 3); !interactive.Incomplete() {
		t.Error("a frame without its occlusion counts as complete")
	}
	captured, err := interactive.Render(s, 0)
	must(t, err)
	alike(t, captured, r.render(s, 0), 0)
}
