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

// compiled returns how many pipelines a frame builds.
func compiled(t *testing.T, r *engine.Renderer, s *scene.Scene) int {
	t.Helper()
	before := r.Device().Activity().Pipelines
	pictureOf(t, r, s, 0)
	return r.Device().Activity().Pipelines - before
}

func recolor(s *scene.Scene, random *rand.Rand) *scene.Scene {
	for _, o := range s.Root().Children() {
		o.Surfaces()[0].Material.SetColor(scene.Color{random.Float32(), random.Float32(), random.Float32()})
	}
	s.Lights[0].Intensity, s.Fog.Color = random.Float32(), scene.Grey(random.Float32())
	return s
}

func TestNewValuesCompileNothing(t *testing.T) {
	eachTuning(t, func(t *testing.T, device *graph.Device) {
		r, random := rendererOn(t, passes.Standard(), engine.Options{Device: device}), rand.New(rand.NewPCG(1, 1))
		for i := range 8 {
			// The first scene's values are inlined, and the second builds the pipelines that take any.
			if n := compiled(t, r, recolor(yard(), random)); n > 0 && i > 1 {
				t.Errorf("scene %d built %d pipelines", i, n)
			}
		}
	})
}

func TestAGPUCompilesNothingForLightsFogOrSize(t *testing.T) {
	device, err := graph.Open(graph.Options{Validate: true, Tuning: "gpu"})
	must(t, err)
	t.Cleanup(func() { must(t, device.Close()) })
	r, s := rendererOn(t, passes.Standard(), engine.Options{Device: device}), yard()
	lamps := s.Lights[2:]
	s.Lights = s.Lights[:1]
	pictureOf(t, r, s, 0)
	spot := scene.NewLight(scene.Spot)
	spot.Position, spot.Shadow = mgl64.Vec3{0, 5, 0}, &scene.Shadow{Resolution: 64}
	for _, edit := range []struct {
		name  string
		apply func()
	}{
		{"one more light", func() { s.Lights = append(s.Lights, lamps[0]) }},
		{"clustered lights", func() { s.Lights = append(s.Lights, lamps[1:]...) }},
		{"another shadow", func() { s.Lights = append(s.Lights, spot) }},
		{"a resize", func() { s.Output.Size = image.Pt(130, 70) }},
		{"another fog", func() { s.Fog.Mode, s.Fog.End, s.Fog.Radial = scene.LinearFog, 30, true }},
		{"no fog", func() { s.Fog = nil }},
		{"an exposure", func() { s.Output.Exposure = 2 }},
	} {
		edit.apply()
		if n := compiled(t, r, s); n > 0 {
			t.Errorf("%s built %d pipelines", edit.name, n)
		}
	}
}

func TestBackgroundCompilingEndsInTheExactPicture(t *testing.T) {
	device, err := graph.Open(graph.Options{Validate: true, Tuning: "gpu"})
	must(t, err)
	t.Cleanup(func() { must(t, device.Close()) })
	r, s := rendererOn(t, passes.Standard(), engine.Options{Device: device, BackgroundCompile: true}), yard()
	draw := func() bool {
		_, err := r.Draw(s, 0)
		must(t, err)
		return r.Incomplete()
	}
	if draw() {
		t.Error("the first frame is incomplete")
	}
	s.Add(scene.NewObject(scene.Cube(), unlit(red)))
	if !draw() {
		t.Error("a frame has waited for a new pipeline")
	}
	for draw() {
	}
	s.Add(scene.NewObject(scene.Cube(), matt()))
	s.Lights[0].Shadow.Radius = 2
	draw()
	wantSame(t, "a capture", pictureOf(t, r, s, 0), pictureOf(t, rendererOn(t, passes.Standard(), engine.Options{Device: device}), s, 0))
}

func BenchmarkNewColors(b *testing.B) {
	for _, mode := range []string{"edited", "new scene"} {
		b.Run(mode, func(b *testing.B) {
			r, s, random := standardRenderer(b), yard(), rand.New(rand.NewPCG(1, 1))
			meshes := s.Root().Children()
			for range 3 {
				pictureOf(b, r, recolor(s, random), 0)
			}
			for b.Loop() {
				if mode == "new scene" {
					next := board()
					next.Output, next.Camera, next.Lights, next.Fog = s.Output, s.Camera, s.Lights, s.Fog
					for _, o := range meshes {
						copied := o.Clone()
						copied.SetSurfaces(scene.Surface{Mesh: o.Surfaces()[0].Mesh, Material: new(*o.Surfaces()[0].Material)})
						next.Add(copied)
					}
					s = next
				}
				pictureOf(b, r, recolor(s, random), 0)
			}
		})
	}
}

func BenchmarkResize(b *testing.B) {
	r, s := standardRenderer(b), yard()
	s.Lights = s.Lights[:3]
	for i := 0; b.Loop(); i++ {
		s.Output.Size = image.Pt(320+i%2, 180)
		pictureOf(b, r, s, 0)
	}
}
