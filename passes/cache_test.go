package passes_test

import (
	"image"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// shadowDraws draws a frame, and returns how many calls its shadow pass made, or -1 if that did not run.
func (r *rig) shadowDraws(s *scene.Scene, time float64) int {
	r.t.Helper()
	r.render(s, time)
	must(r.t, r.Wait())
	draws, timed := -1, false
	r.Timings(func(frame engine.Timing) {
		for _, p := range frame.Passes {
			if timed = true; p.Name == "shadow" && p.Ran {
				draws = p.Draws
			}
		}
	})
	if !timed {
		r.t.Fatal("the frame was not timed")
	}
	return draws
}

func TestAMapIsDrawnAgainOnlyWhenItHasChanged(t *testing.T) {
	for name, kind := range lightTypes() {
		t.Run(name, func(t *testing.T) {
			y, r := newYard(1, vec{}), newRig(t, engine.Settings{FullDetail: true, Compile: graph.CompileOptions{Timing: true}})
			l, cube, bystander := y.shine(kind, vec{-4, 3, -1}), y.Root().Children()[1], y.add(scene.Cube(), vec{2, 1, 0}, vec{}, grey(0.3))
			l.Shadow.Resolution = 512
			bystander.SetCastShadow(false)
			bystander.SetSpin(vec{0, 30, 0})
			time := 0.0
			for _, step := range []struct {
				what string
				edit func()
				want bool
			}{
				{"the first frame", func() {}, true},
				{"nothing", func() {}, false},
				{"the time", func() { time = 1 }, false},
				{"the camera", func() { y.Camera.Position = vec{-3, 5, 6} }, false},
				{"the light's colour", func() { l.SetColor(scene.Color{1, 0.5, 0}) }, false},
				{"a caster's colour", func() { y.matt.Diffuse = scene.Color{0, 1, 0} }, false},
				{"a caster's cutoff", func() { y.matt.AlphaCutoff = 0.5 }, true},
				{"the opacity of that cut-out", func() { y.matt.Opacity = 0.8 }, true},
				{"what casts nothing", func() { bystander.SetPosition(vec{2, 2, 0}) }, false},
				{"a caster", func() { cube.SetPosition(vec{-1, 0.6, 0}) }, true},
				{"the light", func() { l.Position, l.Direction = vec{-4, 3, 0}, vec{4, -3, 0} }, true},
				{"a caster's spin", func() { cube.SetSpin(vec{0, 20, 0}) }, true},
				{"the time, with that spin", func() { time = 2 }, true},
				{"nothing again", func() {}, false},
			} {
				step.edit()
				if ran := r.shadowDraws(y.Scene, time) >= 0; ran != step.want {
					t.Errorf("after a change of %s, the shadow pass ran: %v, want %v", step.what, ran, step.want)
				}
			}
		})
	}
}

func TestOnlyTheMapThatHoldsACasterIsDrawnAgain(t *testing.T) {
	y, r := emptyYard(1, vec{}), newRig(t, engine.Settings{FullDetail: true, Compile: graph.CompileOptions{Timing: true}})
	var cubes []*scene.Object
	for _, x := range []float64{-2, 2} {
		cubes = append(cubes, y.add(scene.Cube(), vec{x, 0.5, 0}, vec{}, grey(0.4)))
		l := y.shine(scene.Spot, vec{x, 3, 0})
		l.Direction, l.Cutoff, l.Inner, l.Shadow.Resolution = vec{0, -1, 0}, 25, 20, 256
	}
	both := r.shadowDraws(y.Scene, 0)
	cubes[1].SetPosition(vec{2.3, 0.5, 0.3})
	if one := r.shadowDraws(y.Scene, 0); both <= 0 || 2*one != both {
		t.Errorf("the shadows took %d calls, and %d after one cube moved", both, one)
	}
	alike(t, r.render(y.Scene, 0), exactly(t).render(y.Scene, 0), 0)
}

func TestAUsedRendererDrawsWhatAFreshOneDoes(t *testing.T) {
	y, used := newYard(1, vec{}), exactly(t)
	y.Output.Size = image.Pt(80, 60)
	spot, sun := y.shine(scene.Spot, vec{-4, 3, -1}), y.shine(scene.Directional, vec{2, 3, -3})
	spot.Shadow.Resolution, sun.Shadow.Resolution, sun.Intensity = 256, 256, 0.4
	cube, wall, sphere := y.Root().Children()[1], y.Root().Children()[2], y.Root().Children()[3]
	cube.SetSpin(vec{0, 40, 0})

	holes, leaf := image.NewNRGBA(image.Rect(0, 0, 2, 1)), scene.NewMaterial()
	copy(holes.Pix, []byte{0, 200, 0, 255, 0, 200, 0, 0})
	leaf.AlphaCutoff, leaf.Texture.Texture = 0.5, scene.NewTexture(holes)
	place(y.Scene, scene.Plane(), leaf, vec{-2, 1.5, -1}, vec{}, grey(1))

	for i, edit := range []func(){
		func() { wall.SetPosition(vec{1, 0.6, -2}) },
		func() { holes.Pix[3], holes.Pix[7] = 0, 255; leaf.Texture.Texture.Update(holes) },
		func() { leaf.AlphaCutoff = 0.9 },
		func() { must(t, wall.Surfaces()[0].Mesh.Update(scene.Cone(8).Data())) },
		func() { sphere.SetHidden(true) },
		func() { spot.Cutoff, sun.Direction = 38, vec{1, -1, 0} },
		func() { sun.Disabled = true },
		func() { sun.Disabled, y.Lights = false, []*scene.Light{sun, spot} },
		func() { y.Output.Size = image.Pt(61, 47); sphere.SetHidden(false) },
		func() { y.Camera.Orbit = 10; wall.Remove() },
	} {
		time := float64(i / 2) // every other edit has no change of time to hide behind
		used.render(y.Scene, time)
		edit()
		fresh := exactly(t)
		alike(t, used.render(y.Scene, time), fresh.render(y.Scene, time), 0)
		must(t, fresh.Close())
	}
}

func TestSwitchesForSpeedLeaveThePictureAlone(t *testing.T) {
	y, d, glass := emptyYard(1, vec{}), newDice(10), scene.NewMaterial()
	y.Output.Samples, y.Fog, y.Environment = 4, &scene.Fog{Mode: scene.ExpFog, Density: 0.05, Sky: 0.3}, skies(compass)["cube map"]
	y.shine(scene.Point, vec{-1, 3, 1}).Shadow.Resolution = 256
	y.Lights[0].Intensity, glass.Opacity = 0.9, 0.5
	cube := scene.Cube()
	for i := range 300 {
		o := y.add(cube, d.vec(-7, 7), d.vec(0, 360), d.vec(0.1, 0.9))
		if o.SetSpin(d.vec(-50, 50)); i%10 == 0 {
			o.SetSurfaces(scene.Surface{Mesh: cube, Material: glass})
		}
	}
	r := exactly(t)
	want := r.render(y.Scene, 1)
	for _, c := range []struct {
		settings engine.Settings
		codes    int
	}{
		{engine.Settings{NoFrustumCulling: true}, 0},
		{engine.Settings{Compile: graph.CompileOptions{Poison: true, Shuffle: 1, NoMerging: true}}, 0},
		{engine.Settings{Isolate: true, Compile: graph.CompileOptions{Poison: true}}, 2},
	} {
		c.settings.FullDetail = true
		r.SetSettings(c.settings)
		alike(t, r.render(y.Scene, 1), want, c.codes)
	}
}

func TestCascadesAreKeptWhileTheCameraWalksAndACasterIsPainted(t *testing.T) {
	underBothTunings(t, func(t *testing.T, device *graph.Device) {
		y, r := avenue(), newRigOn(t, device, engine.Settings{Culling: engine.OnDevice, Compile: graph.CompileOptions{Timing: true}})
		y.Lights[0].Shadow.Resolution = 256
		drawn := 0
		for frame := range 12 {
			y.Camera.Position[2], y.Camera.Target[2] = 3-0.02*float64(frame), -5-0.02*float64(frame)
			if y.matt.Diffuse[0] = float32(frame) / 12; r.shadowDraws(y.Scene, 0) >= 0 {
				drawn++
			}
		}
		if drawn < 1 || drawn > 3 {
			t.Errorf("the shadow pass ran in %d of 12 frames", drawn)
		}
	})
}
