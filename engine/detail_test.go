package engine_test

import (
	"image"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// waves returns a unit square that faces +Z, with hills and hollows whose slopes stay below 1.
func waves(t *testing.T) *scene.Mesh {
	const side, height, pace = 81, 0.08, 10
	var data scene.MeshData
	for i := range uint32(side * side) {
		x, y := float64(i%side)/(side-1)-0.5, float64(i/side)/(side-1)-0.5
		sx, cx := math.Sincos(pace * x)
		sy, cy := math.Sincos(pace * y)
		data.Positions = append(data.Positions, mgl32.Vec3{float32(x), float32(y), float32(height * sx * sy)})
		data.Normals = append(data.Normals, mgl32.Vec3{float32(-height * pace * cx * sy), float32(-height * pace * sx * cy), 1}.Normalize())
		if i%side > 0 && i > side {
			data.Indices = append(data.Indices, i-side-1, i-side, i, i-side-1, i, i-1)
		}
	}
	return meshOf(t, data)
}

// Gentle waves under a high sun cast no shadow on themselves, whichever levels the light and the camera see them at.
// In full detail they also fill all the batches that a software device is handed early.
func TestNoLevelOfDetailShadowsItself(t *testing.T) {
	const tiles = 20
	mesh, s, light := waves(t), board(), sun(mgl64.Vec3{0, -0.3, -1})
	for i := range tiles {
		paint := matt()
		paint.SetColor(scene.Grey(0.5 + float32(i%2)/2)) // so that neighbours are drawn apart
		tile := scene.NewObject(mesh, paint)
		tile.SetPosition(mgl64.Vec3{float64(i%5)*1.5 - 3, float64(i/5)*2 - 3, -0.05 * float64(i)})
		tile.SetScale(mgl64.Vec3{1, 1, 1}.Mul(0.3 + 0.05*float64(i)))
		s.Add(tile)
	}
	s.Output.Size, s.Lights = image.Pt(640, 640), []*scene.Light{light}
	r := rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice})
	for _, full := range []bool{false, true} {
		r.SetSettings(engine.Settings{FullDetail: full, Compile: graph.CompileOptions{Timing: true}})
		light.Shadow = nil
		want := pictureOf(t, r, s, 0)
		for _, resolution := range []int{1024, 4096} {
			light.Shadow = &scene.Shadow{Resolution: resolution}
			got, triangles := countedPicture(t, r, s)
			d, err := picture.Diff(got, want)
			must(t, err)
			if d.Max > 2.0/255 || triangles["sha"] == 0 || full != (triangles["sha"] == tiles*mesh.Triangles()) {
				t.Errorf("full detail %v, a map of %d: off by %.3f at %v, with the triangles %v", full, resolution, d.Max, d.MaxAt, triangles)
			}
		}
	}
}
