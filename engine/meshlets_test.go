package engine_test

import (
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// countedPicture returns a picture, and the triangles of each pass's direct draws.
func countedPicture(t *testing.T, r *engine.Renderer, s *scene.Scene) (*image.NRGBA, map[string]int) {
	t.Helper()
	img, triangles := pictureOf(t, r, s, 0), map[string]int{}
	must(t, r.Wait())
	r.Timings(func(timing engine.Timing) {
		for _, p := range timing.Passes {
			triangles[p.Name[:3]] = p.Triangles
		}
	})
	return img, triangles
}

func TestMeshletsAreCulled(t *testing.T) {
	timed := graph.CompileOptions{Timing: true, NoCaching: true}
	// A GPU's tuning draws a few hundred hidden triangles rather than split a draw, and this ring has few.
	culled := rendererOn(t, passes.Standard(), engine.Options{
		Open: graph.Options{Validate: true, Tuning: "+small-draws"}, Settings: engine.Settings{Compile: timed},
	})
	whole := rendererOn(t, passes.Standard(), engine.Options{Device: culled.Device(), Settings: engine.Settings{Compile: timed, NoFrustumCulling: true}})
	mesh, plain, twoSided, backed := scene.Torus(96), matt(), matt(), matt()
	twoSided.TwoSided, backed.Back = true, unlit(red)
	far, near := scene.Camera{Position: mgl64.Vec3{0, 1, 1.2}}, scene.Camera{Position: mgl64.Vec3{0.2, 0.2, 0.7}, Near: 0.3}
	for _, c := range []struct {
		name     string
		scale    mgl64.Vec3
		material *scene.Material
		camera   scene.Camera
	}{
		{"plain", mgl64.Vec3{1, 1, 1}, plain, far},
		{"mirrored and stretched", mgl64.Vec3{-1.3, 2.5, 0.6}, plain, far},
		{"orthographic", mgl64.Vec3{1, -2, 1}, plain, scene.Camera{Position: mgl64.Vec3{1, 2, 3}, Orthographic: true, Height: 1.2}},
		{"two-sided, cut by the near plane", mgl64.Vec3{2, 1, 1}, twoSided, near},
		{"with a back, cut by the near plane", mgl64.Vec3{2, 1, 1}, backed, near},
	} {
		ring := scene.NewObject(mesh, c.material)
		ring.SetScale(c.scale)
		ring.SetRotation(mgl64.Vec3{20, 30, 10})
		s, light := board(ring), sun(mgl64.Vec3{-1, -0.6, -0.5})
		light.Shadow = &scene.Shadow{Resolution: 1024}
		s.Output.Size, s.Camera, s.Lights = image.Pt(400, 400), c.camera, []*scene.Light{light}
		got, fewer := countedPicture(t, culled, s)
		want, all := countedPicture(t, whole, s)
		wantSame(t, c.name, got, want)
		t.Log(c.name, fewer, all)
		if fewer["lit"] == 0 || fewer["lit"] > all["lit"]*9/10 {
			t.Errorf("%s: %d of %d triangles are drawn", c.name, fewer["lit"], all["lit"])
		}
		if c.name == "plain" && fewer["sha"] > all["sha"]*9/10 {
			t.Errorf("%s: %d of %d triangles are drawn into the shadow map", c.name, fewer["sha"], all["sha"])
		}
	}
}
