package world

import (
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestTheCoarsestLevelWithinHalfAPixelIsChosen(t *testing.T) {
	var root scene.Object
	ball := scene.NewObject(scene.Sphere(8), nil)
	ball.SetScale(mgl64.Vec3{2, 2, 2})
	root.Add(ball)
	var w World
	if err := w.Update(&root, nil, 0); err != nil {
		t.Fatal(err)
	}
	w.Meshes[0].Errors, w.Meshes[0].Distances = []float32{0.01, 0.04, 0.08}, []float32{0.005, 0.02, 0.08}
	// The view is 10 wide, so at this scale an error of e is e * width / 5 pixels.
	matrix := mgl64.Mat4FromRows(mgl64.Vec4{0: 0.2}, mgl64.Vec4{1: 0.2}, mgl64.Vec4{2: 0.1, 3: 0.5}, mgl64.Vec4{3: 1})
	for _, c := range []struct{ width, shaded, cast int }{{600, 0, 0}, {400, 0, 1}, {200, 1, 1}, {100, 1, 2}, {50, 2, 2}, {25, 3, 3}} {
		for kind, want := range map[Kind]int{Opaque: c.shaded, Caster: c.cast} {
			var v Visible
			w.Cull(&View{Matrix: matrix, Size: image.Pt(c.width, c.width)}, kind, &v)
			if len(v.Runs) != 1 || v.Runs[0].Level != want {
				t.Errorf("kind %d, %d pixels wide: got the runs %+v, want one at level %d", kind, c.width, v.Runs, want)
			}
		}
	}
}
