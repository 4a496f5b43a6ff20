package passes_test

import (
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestAnimationsEqualEdits(t *testing.T) {
	material := func(m *scene.Material, t float64) { m.Diffuse[1], m.Clearcoat.Factor = float32(t), float32(t) }
	light := func(l *scene.Light, t float64) { l.Intensity = float32(1 - t) }
	camera := func(c *scene.Camera, t float64) { c.FOV = 30 + 40*t }
	stage := func() (*scene.Scene, *scene.Material) {
		s, m := ball(nil)
		s.Lights = append(s.Lights, scene.NewLight(scene.Directional))
		return s, m
	}
	underBothTunings(t, func(t *testing.T, d *graph.Device) {
		r, other := newRigOn(t, d, engine.Settings{}), newRigOn(t, d, engine.Settings{})
		animated, m := stage()
		m.Animation, animated.Lights[0].Animation = &scene.Animation[scene.Material]{Apply: material}, &scene.Animation[scene.Light]{Apply: light}
		animated.Camera.Animation = &scene.Animation[scene.Camera]{Apply: camera}
		for _, time := range []float64{0.25, 0.5} {
			edited, m := stage()
			material(m, time)
			light(edited.Lights[0], time)
			camera(&edited.Camera, time)
			alike(t, r.render(animated, time), other.render(edited, time), 1)
		}
		if m.Clearcoat.Factor != 0 || animated.Lights[0].Intensity != 1 {
			t.Error("drawing has changed the scene")
		}
	})
}

func TestAnimatedGlassAllocatesNothing(t *testing.T) {
	r, s := newRig(t, engine.Settings{}), panes(t, "", pane(1, "roughness: 0.3, clearcoat: 1"), pane(0, "color: 0.5"))
	for o := range s.Root().All() {
		for _, surface := range o.Surfaces() {
			surface.Material.Animation = &scene.Animation[scene.Material]{Apply: func(m *scene.Material, t float64) { m.Diffuse[0] = float32(t) }}
		}
	}
	time := 0.0
	frame := func() {
		time += 0.01
		_, err := r.Draw(s, time)
		must(t, err)
	}
	for range 10 {
		frame()
	}
	if n := testing.AllocsPerRun(5, frame); n > 0 {
		t.Errorf("a frame allocates %v times", n)
	}
}
