package engine_test

import (
	"bytes"
	"image"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// A field of solids is drawn once without what they hide, and once with a cut-out material that has no holes,
// and so looks the same but is taken to hide nothing. Both draw their back faces, which win a few pixels of an outline.
func TestOcclusionCullingKeepsThePicture(t *testing.T) {
	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{
		Open:     graph.Options{Validate: true, Tuning: "-approximate-shading"},
		Settings: engine.Settings{Compile: graph.CompileOptions{Timing: true}},
	})
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(8) {
		s, paint := boxField(seed)
		draw := func(cutoff float32) (pixels []byte, triangles int) {
			paint.AlphaCutoff = cutoff
			img, err := r.Render(s, float64(seed))
			if err != nil {
				t.Fatal(err)
			}
			r.Timings(func(timing engine.Timing) { triangles = timing.Passes[0].Triangles })
			return img.Pix, triangles
		}
		got, drawn := draw(0)
		want, all := draw(0.01)
		if !bytes.Equal(got, want) || drawn == 0 || drawn >= all {
			t.Errorf("seed %d: %d of %d triangles are drawn; the pictures are equal: %v", seed, drawn, all, bytes.Equal(got, want))
		}
	}
	if err := r.Close(); err != nil {
		t.Error(err)
	}
}

// boxField returns solids and sheets of all shapes, mirrored and spinning ones too, and some that the near plane cuts.
func boxField(seed uint64) (*scene.Scene, *scene.Material) {
	random, paint := rand.New(rand.NewPCG(seed, 7)), scene.NewMaterial()
	meshes := []*scene.Mesh{scene.Cube(), scene.Plane(), scene.Sphere(6)}
	paint.TwoSided = seed%4 >= 2
	within := func(size float64) mgl64.Vec3 {
		return mgl64.Vec3{2*random.Float64() - 1, 2*random.Float64() - 1, 2*random.Float64() - 1}.Mul(size)
	}
	s := scene.New()
	s.Output.Size, s.Output.Samples = image.Pt(200+80*int(seed), 240), 1+3*int(seed%2)
	s.Camera = scene.Camera{Position: mgl64.Vec3{0, 0, 1}, Target: within(1), FOV: 70 + 5*float64(seed), Near: 0.3}
	s.Lights = []*scene.Light{scene.NewLight(scene.Point)}
	wall := scene.NewObject(meshes[0], paint)
	wall.SetPosition(mgl64.Vec3{1.5, 0, 0})
	wall.SetScale(mgl64.Vec3{0.2, 1, 5})
	s.Add(wall)
	for i := range 12_000 {
		o := scene.NewObject(meshes[i%len(meshes)], paint)
		o.SetPosition(within(1).Normalize().Mul(4 + 60*random.Float64()))
		o.SetRotation(within(180))
		if o.SetScale(within(1.2)); i%5 == 0 {
			o.SetSpin(within(90))
		}
		s.Add(o)
	}
	return s, paint
}
