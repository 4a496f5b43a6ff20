package engine_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// An aidsRig looks down -Z from far out on a map, with one unit to a pixel.
type aidsRig struct {
	*engine.Renderer
	scene      *scene.Scene
	origin     mgl64.Vec3
	box, crowd *scene.Object
}

// at returns the point at the centre of a pixel.
func (r *aidsRig) at(x, y int, z float64) mgl64.Vec3 {
	return r.origin.Add(mgl64.Vec3{float64(x) - 19.5, 14.5 - float64(y), z})
}

func newAidsRig(t *testing.T) *aidsRig {
	renderer, err := engine.NewRenderer(passes.Standard(), &engine.Options{Device: graphtest.Open(t)})
	if err != nil {
		t.Fatal(err)
	}
	r := &aidsRig{Renderer: renderer, scene: scene.New(), origin: mgl64.Vec3{6e6, 0, 4e6}}
	r.scene.Output.Size = image.Pt(40, 30)
	r.scene.Camera = scene.Camera{Position: r.origin.Add(mgl64.Vec3{2: 50}), Target: r.origin, Orthographic: true, Height: 30}
	blue := scene.NewMaterial()
	blue.Model, blue.Diffuse = scene.Unlit, scene.Color{0, 0, 1}
	r.box, r.crowd = scene.NewObject(scene.Cube(), blue), scene.NewObject(scene.Cube(), blue)
	r.box.SetPosition(r.at(10, 10, 0))
	r.box.SetScale(mgl64.Vec3{5, 5, 5})
	r.crowd.SetPosition(r.at(20, 25, 0))
	r.crowd.SetInstances([]scene.Instance{
		{Transform: mgl32.Translate3D(-100, 0, 0)}, {Transform: mgl32.Ident4()}, {Transform: mgl32.Translate3D(5, 0, 1)},
	})
	r.scene.Add(r.box, r.crowd)
	return r
}

func TestDebugLinesAndPointsLastOneFrame(t *testing.T) {
	r := newAidsRig(t)
	black, red, green, blue := color.NRGBA{A: 255}, color.NRGBA{R: 255, A: 255}, color.NRGBA{G: 255, A: 255}, color.NRGBA{B: 255, A: 255}
	expect := func(what string, want map[image.Point]color.NRGBA) {
		t.Helper()
		img, err := r.Render(r.scene, 0)
		if err != nil {
			t.Fatal(err)
		}
		for p, c := range want {
			if got := img.NRGBAAt(p.X, p.Y); got != c {
				t.Errorf("%s: pixel %v is %v, want %v", what, p, got, c)
			}
		}
	}
	r.DrawLine(r.at(2, 9, -10), r.at(30, 9, -10), scene.Color{1, 0, 0})
	r.DrawLine(r.at(2, 11, 10), r.at(30, 11, 10), scene.Color{0, 1, 0})
	r.DrawPoint(r.at(35, 20, 0), scene.Color{1, 0, 0})
	expect("lines and a point", map[image.Point]color.NRGBA{
		{5, 9}: red, {10, 9}: blue, {25, 9}: red, {25, 8}: black, {25, 10}: black, {33, 9}: black, {10, 11}: green, {35, 20}: red, {35, 26}: black,
	})
	r.DrawPoint(r.at(30, 3, 0), scene.Color{0, 1, 0})
	expect("another point", map[image.Point]color.NRGBA{{5, 9}: black, {10, 11}: blue, {35, 20}: black, {30, 3}: green})
	expect("nothing", map[image.Point]color.NRGBA{{30, 3}: black, {10, 11}: blue})
}

func TestPickGivesObjectInstanceAndPosition(t *testing.T) {
	r := newAidsRig(t)
	r.DrawLine(r.at(0, 9, 10), r.at(39, 9, 10), scene.Grey(1)) // which is never picked
	for pixel, want := range map[image.Point]engine.Hit{
		{8, 9}:   {Object: r.box, Position: r.at(8, 9, 2.5)},
		{12, 12}: {Object: r.box, Position: r.at(12, 12, 2.5)},
		{13, 9}:  {},
		{20, 25}: {Object: r.crowd, Instance: 1, Position: r.at(20, 25, 0.5)},
		{25, 25}: {Object: r.crowd, Instance: 2, Position: r.at(25, 25, 1.5)},
		{25, 24}: {},
	} {
		got, err := r.Pick(r.scene, 0, pixel)
		if err != nil || got.Object != want.Object || got.Instance != want.Instance || got.Position.Sub(want.Position).Len() > 1e-2 {
			t.Errorf("pixel %v: got %+v, %v; want %+v", pixel, got, err, want)
		}
	}
	if img, err := r.Render(r.scene, 0); err != nil || img.NRGBAAt(20, 9).R != 255 {
		t.Errorf("picking has used up the line: %v", err)
	}
	if _, err := r.Pick(r.scene, 0, image.Pt(40, 0)); err == nil {
		t.Error("a pixel outside the picture is accepted")
	}
}
