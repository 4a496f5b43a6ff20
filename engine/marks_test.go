package engine_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func TestMarks(t *testing.T) {
	for _, tuning := range []string{"software", "gpu"} {
		r := rendererOn(t, passes.Standard(), engine.Options{Open: graph.Options{Validate: true, Tuning: tuning}})
		t.Run(tuning+"/points", func(t *testing.T) { pointsHaveTheirSize(t, r) })
		t.Run(tuning+"/lines", func(t *testing.T) { linesHaveTheirWidth(t, r) })
		t.Run(tuning+"/colour map", func(t *testing.T) { colorMapFollowsScalar(t, r) })
		t.Run(tuning+"/clipping", func(t *testing.T) { planesClip(t, r) })
	}
}

// wantShape checks that pixels are lit, and some of them picked, where outside is below 0. It is in pixels from the centre.
func wantShape(t *testing.T, r *engine.Renderer, s *scene.Scene, outside func(x, y float64) float64) {
	t.Helper()
	img := pictureOf(t, r, s, 0)
	for i := range 64 * 64 {
		at := image.Pt(i%64, i/64)
		d := outside(float64(at.X)-31.5, 31.5-float64(at.Y))
		if lit := img.NRGBAAt(at.X, at.Y).R > 0; math.Abs(d) > 0.1 && lit != (d < 0) {
			t.Fatalf("pixel %v is %.2f outside, but lit is %v", at, d, lit)
		}
		if math.Abs(d) > 0.1 && math.Abs(d) < 2 && i%13 == 0 {
			if hit, err := r.Pick(s, 0, at); err != nil || (hit.Object != nil) != (d < 0) {
				t.Fatalf("pixel %v is %.2f outside, but the pick gives %+v, %v", at, d, hit, err)
			}
		}
	}
}

func pointsHaveTheirSize(t *testing.T, r *engine.Renderer) {
	m := unlit(color.NRGBA{255, 255, 255, 255})
	s := board(scene.NewObject(meshOf(t, scene.MeshData{Topology: scene.Points, Positions: []mgl32.Vec3{{}}}), m))
	m.Marks = scene.Marks{PointSize: 20}
	wantShape(t, r, s, func(x, y float64) float64 { return max(math.Abs(x), math.Abs(y)) - 10 })
	m.Marks = scene.Marks{PointSize: 3, InWorld: true, Round: true}
	wantShape(t, r, s, func(x, y float64) float64 { return math.Hypot(x, y) - 12 })
	s.Camera = scene.Camera{Position: mgl64.Vec3{2: 8}, FOV: 90} // 4 pixels to the unit
	wantShape(t, r, s, func(x, y float64) float64 { return math.Hypot(x, y) - 6 })
}

func linesHaveTheirWidth(t *testing.T, r *engine.Renderer) {
	m := unlit(color.NRGBA{255, 255, 255, 255})
	data := scene.MeshData{Topology: scene.Lines, Positions: []mgl32.Vec3{{-2, -2}, {0, 2}, {2, -1}}, Indices: []uint32{0, 1, 1, 2}}
	mesh := meshOf(t, data)
	s := board(scene.NewObject(mesh, m))
	near := func(radius float64, corners ...mgl64.Vec2) func(x, y float64) float64 {
		return func(x, y float64) float64 {
			least := math.Inf(1)
			for i, to := range corners[1:] {
				p, along := mgl64.Vec2{x, y}.Sub(corners[i]), to.Sub(corners[i])
				least = min(least, p.Sub(along.Mul(mgl64.Clamp(p.Dot(along)/along.LenSqr(), 0, 1))).Len())
			}
			return least - radius
		}
	}
	m.Marks.LineWidth = 9
	wantShape(t, r, s, near(4.5, mgl64.Vec2{-16, -16}, mgl64.Vec2{0, 16}, mgl64.Vec2{16, -8}))
	m.Marks = scene.Marks{LineWidth: 1.5, InWorld: true}
	wantShape(t, r, s, near(6, mgl64.Vec2{-16, -16}, mgl64.Vec2{0, 16}, mgl64.Vec2{16, -8}))

	// The last segment passes the camera, and leaves the picture on the right.
	m.Marks, data.Positions[2] = scene.Marks{LineWidth: 6}, mgl32.Vec3{4, -2, 16}
	must(t, mesh.Update(data))
	s.Camera = scene.Camera{Position: mgl64.Vec3{2: 8}, FOV: 90, Near: 0.1}
	wantShape(t, r, s, near(3, mgl64.Vec2{-8, -8}, mgl64.Vec2{0, 8}, mgl64.Vec2{100, 8}))
}

func colorMapFollowsScalar(t *testing.T, r *engine.Renderer) {
	m, data := unlit(color.NRGBA{255, 255, 255, 255}), square(0, 0)
	data.Scalars = []scene.Scalar{{Name: "heat", Values: []float32{10, 30, 30, 10}}}
	o := scene.NewObject(meshOf(t, data), m)
	o.SetScale(mgl64.Vec3{8, 8, 8})
	s := board(o)
	grey := func(v uint8) color.NRGBA { return color.NRGBA{v, v, v, 255} }
	m.ColorMap = scene.ColorMap{Palette: scene.Greys} // pixel 16 has its centre at 16.5/64
	wantSpots(t, pictureOf(t, r, s, 0), spot{-2, 0, grey(66)}, spot{2, 0, grey(193)})
	m.ColorMap = scene.ColorMap{Palette: scene.Greys, Scalar: "y", High: 0.5}
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, -2, grey(0)}, spot{0, 2, grey(124)})
	m.ColorMap = scene.ColorMap{Palette: scene.Viridis, Scalar: "heat", Low: 19, High: 21}
	img := pictureOf(t, r, s, 0)
	for x, want := range map[int]color.NRGBA{0: {68, 1, 84, 255}, 63: {253, 231, 37, 255}} { // its published ends
		if got := img.NRGBAAt(x, 32); max(apart(got.R, want.R), apart(got.G, want.G), apart(got.B, want.B)) > 4 {
			t.Errorf("column %d is %v, want %v", x, got, want)
		}
	}
	m.ColorMap.Scalar = "cold"
	_, err := r.Render(s, 0)
	wantError(t, err, `no scalar "cold"`)
}

func planesClip(t *testing.T, r *engine.Renderer) {
	const far = 5e6 // as in a survey
	m := unlit(color.NRGBA{255, 0, 0, 255})
	roof, floor := scene.NewObject(scene.Cube(), m), scene.NewObject(meshOf(t, square(0, 0)), matt())
	roof.SetPosition(mgl64.Vec3{far, 2, 3})
	roof.SetScale(mgl64.Vec3{6, 2, 0.1})
	floor.SetPosition(mgl64.Vec3{far, 0, 0})
	floor.SetScale(mgl64.Vec3{8, 8, 8})
	s, light := board(roof, floor), sun(mgl64.Vec3{0, -4, -3})
	light.Shadow = &scene.Shadow{}
	s.Lights, s.Camera.Position[0], s.Camera.Target[0] = []*scene.Light{light}, far, far
	var caster engine.Raycaster
	for i, cut := range []float64{-1.1, 1.1, -2.1, 0.9} {
		m.Clip[1] = scene.ClipPlane{Point: mgl64.Vec3{far + cut}, Normal: mgl64.Vec3{3}}
		if n := compiled(t, r, s); i > 1 && n > 0 {
			t.Errorf("moving the plane compiles %d pipelines", n)
		}
		img := pictureOf(t, r, s, 0)
		lit := img.NRGBAAt(32, 32)
		if lit.G == 0 {
			t.Fatal("the floor is dark")
		}
		wantSpots(t, img, spot{cut - 0.15, 2, color.NRGBA{255, 0, 0, 255}}, spot{cut + 0.15, 2, lit},
			spot{cut - 0.4, -2, color.NRGBA{A: 255}}, spot{cut + 0.4, -2, lit})
		for x, want := range map[float64]*scene.Object{cut - 0.15: roof, cut + 0.15: floor} {
			picked, err := r.Pick(s, 0, image.Pt(int(32+8*x), 16))
			must(t, err)
			met, err := caster.Raycast(s, 0, engine.Ray{Origin: mgl64.Vec3{far + x, 2, 9}, Direction: mgl64.Vec3{2: -1}})
			if must(t, err); picked.Object != want || met.Object != want {
				t.Errorf("at %v with a cut at %v, the pick is at %v and the ray's hit at %v", x, cut, picked.Position, met.Position)
			}
		}
	}
}

func TestChangingMarksAllocatesNothing(t *testing.T) {
	data := scene.MeshData{Topology: scene.Lines, Positions: []mgl32.Vec3{{-2, -2}, {0, 2}}}
	r, mesh, m := standardRenderer(t), meshOf(t, data), matt()
	m.Marks.LineWidth, m.ColorMap.Palette, m.Clip[0].Normal = 3, scene.Inferno, mgl64.Vec3{1}
	s := board(scene.NewObject(mesh, m))
	frame := func() {
		m.Marks.LineWidth, m.Clip[0].Point[0], data.Positions[0][0] = m.Marks.LineWidth+0.1, m.Clip[0].Point[0]-0.01, data.Positions[0][0]+0.01
		must(t, mesh.Update(data))
		_, err := r.Draw(s, 0)
		must(t, err)
	}
	for range 8 {
		frame()
	}
	if n := testing.AllocsPerRun(5, frame); n > 0 {
		t.Errorf("a frame allocates %v times", n)
	}
}
