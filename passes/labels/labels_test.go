package labels_test

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/passes/labels"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// camera returns a function that captures a scene with all labels.
func camera(t testing.TB, open graph.Options) func(*scene.Scene) *labels.Labels {
	l, recipe := labels.New(labels.Options{Depth: true, Normals: true, Motion: true, IDs: true}), passes.Standard()
	recipe.Steps = append(recipe.Steps, l.Step())
	r, err := engine.NewRenderer(recipe, &engine.Options{Open: open})
	check(t, err)
	t.Cleanup(func() { check(t, r.Close()) })
	var got *labels.Labels
	var img *image.NRGBA
	return func(s *scene.Scene) *labels.Labels {
		shot, err := r.Capture(s, 0)
		check(t, err)
		img, err = shot.Image(img)
		check(t, err)
		got, err = l.Read(shot, got)
		check(t, err)
		return got
	}
}

func TestLabelsFollowThePinholeFormula(t *testing.T) {
	for _, tuning := range []string{"software", "gpu"} {
		capture, s, k := camera(t, graph.Options{Validate: true, Tuning: tuning}), scene.New(), scene.Intrinsics{FX: 60, FY: 50, CX: 25.25, CY: 10.25}
		s.Output.Size, s.Output.Samples = image.Pt(64, 48), 4
		s.Camera = scene.Camera{Position: mgl64.Vec3{0, 2, 0}, Target: mgl64.Vec3{0, 2, -1}, Intrinsics: k}
		nearly, glass := scene.NewMaterial(), scene.NewMaterial()
		nearly.Opacity, glass.Opacity = 0.95, 0.3
		floor, card, pane := scene.NewObject(scene.Plane(), nil), scene.NewObject(scene.Cube(), nearly), scene.NewObject(scene.Cube(), glass)
		floor.SetScale(mgl64.Vec3{200, 1, 200})
		card.SetInstances([]scene.Instance{{Transform: mgl32.Translate3D(0, 0, 50)}, {Transform: mgl32.Translate3D(1, 2, -5).Mul4(mgl32.Scale3D(1, 1, 1e-4))}})
		pane.SetPosition(mgl64.Vec3{0, 2, -2})
		s.Add(floor, card, pane)
		capture(s)
		card.SetPosition(mgl64.Vec3{0.5, 0, 0})
		got := capture(s)

		for y := 20; y < 48; y++ {
			if want := 2 * k.FY / (float64(y) - k.CY); math.Abs(float64(got.Depth[64*y+3])/want-1) > 1e-3 || got.Normals[64*y+3].Y() < 0.999 {
				t.Errorf("%s: in row %d the floor has a depth of %v, want %v, and the normal %v", tuning, y, got.Depth[64*y+3], want, got.Normals[64*y+3])
			}
		}
		// The card spans x from 1 to 2 and y from -0.5 to 0.5, at a depth of 5: columns 37.25 to 49.25, and rows 5.25 to 15.25.
		want := labels.Instance{Object: card, Index: 1, Box: image.Rect(38, 6, 50, 16), Pixels: 120}
		if len(got.Instances) != 2 || got.Instances[0].Object != floor || got.Instances[1] != want || got.IDs[64*10+40] != 2 || got.IDs[0] != 0 {
			t.Errorf("%s: the instances are %+v, want the floor and %+v", tuning, got.Instances, want)
		}
		if motion := got.Motion[64*10+40]; motion.Sub(mgl32.Vec2{6, 0}).Len() > 0.01 {
			t.Errorf("%s: the card has moved by %v, want 6 pixels to the right", tuning, motion)
		}
	}
}

func BenchmarkRandomScenes(b *testing.B) {
	meshes, random := []*scene.Mesh{scene.Cube(), scene.Sphere(24)}, rand.New(rand.NewPCG(1, 2))
	build := func() *scene.Scene {
		s, sun := scene.New(), scene.NewLight(scene.Directional)
		sun.Shadow = &scene.Shadow{Resolution: 256}
		s.Output.Size, s.Camera.Position, s.Lights = image.Pt(128, 128), mgl64.Vec3{0, 3, 7}, []*scene.Light{sun}
		for i := range 8 {
			m := scene.NewMaterial()
			m.Model = scene.PBR
			s.Add(scene.NewObject(meshes[i%2], m))
		}
		return s
	}
	for _, fresh := range []bool{false, true} {
		b.Run(fmt.Sprint("fresh=", fresh), func(b *testing.B) {
			capture, s := camera(b, graph.Options{}), build()
			next := func() {
				if fresh {
					s = build()
				}
				for _, o := range s.Root().Children() {
					o.SetPosition(mgl64.Vec3{4*random.Float64() - 2, random.Float64(), 4*random.Float64() - 2})
					o.Surfaces()[0].Material.Diffuse = scene.Color{random.Float32(), random.Float32(), random.Float32()}
				}
				capture(s)
			}
			for range 20 {
				next()
			}
			for b.Loop() {
				next()
			}
		})
	}
}
