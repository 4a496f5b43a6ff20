package engine_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// withAndWithoutShortcuts draws a scene twice, and returns the triangles of each pass and the share of the pixels that differ.
func withAndWithoutShortcuts(t *testing.T, s *scene.Scene) (with, without map[string]int, off float64) {
	t.Helper()
	draw := func(tuning string) (*image.NRGBA, map[string]int) {
		return countedPicture(t, rendererOn(t, passes.Standard(), engine.Options{
			Open:     graph.Options{Validate: true, Tuning: tuning},
			Settings: engine.Settings{Culling: engine.OnHost, Compile: graph.CompileOptions{Timing: true}},
		}), s)
	}
	got, with := draw("+approximate-shading")
	want, without := draw("-approximate-shading")
	d, err := picture.Diff(got, want)
	must(t, err)
	return with, without, float64(d.Pixels) / float64(got.Rect.Dx()*got.Rect.Dy())
}

// bentBall returns a textured ball without indices, whose upper half follows a second joint. With a tear, each triangle
// follows one joint alone, so that the ball opens though it is closed at rest.
func bentBall(t *testing.T, normals, tear bool) *scene.Object {
	ball := scene.Sphere(48).Data()
	var data scene.MeshData
	for corner, v := range ball.Indices {
		upper := mgl32.Clamp(0.5+3*ball.Positions[v][1], 0, 1)
		if tear {
			upper = mgl32.Clamp(1e9*ball.Positions[ball.Indices[corner/3*3]][1], 0, 1)
		}
		data.Positions, data.UVs = append(data.Positions, ball.Positions[v]), append(data.UVs, ball.UVs[v])
		data.Joints, data.Weights = append(data.Joints, [4]uint16{0, 1}), append(data.Weights, mgl32.Vec4{1 - upper, upper})
		if normals {
			data.Normals = append(data.Normals, ball.Normals[v])
		}
	}
	paint, stripes := matt(), filled(8, color.NRGBA{255, 255, 255, 255})
	fill(stripes.SubImage(image.Rect(0, 0, 8, 3)).(*image.NRGBA), red)
	paint.Texture.Texture = scene.NewTexture(stripes)
	o, low, high := scene.NewObject(meshOf(t, data), paint), new(scene.Object), new(scene.Object)
	high.SetPosition(mgl64.Vec3{0.6, 0.5, 0})
	o.Add(low, high)
	o.SetSkin(&scene.Skin{Joints: []*scene.Object{low, high}})
	o.SetScale(mgl64.Vec3{2, 2, 2})
	o.SetPosition(mgl64.Vec3{-2, 0, 2})
	return o
}

func TestLeanSkinsKeepTheirPictureAndShadow(t *testing.T) {
	for name, c := range map[string]struct {
		normals, tear, fewer bool
		off                  float64 // a coarser caster may move the edge of its shadow by half a texel
	}{
		"smooth": {normals: true, fewer: true, off: 0.015}, "faceted": {off: 0.001}, "torn": {tear: true, off: 0.001},
	} {
		wall := scene.NewObject(meshOf(t, square(0, 0)), matt())
		wall.SetScale(mgl64.Vec3{8, 8, 1})
		s, light := board(bentBall(t, c.normals, c.tear), wall), sun(mgl64.Vec3{1, -0.6, -1})
		light.Shadow = &scene.Shadow{Resolution: 96, Cascades: 1}
		s.Output.Size, s.Lights = image.Pt(160, 160), []*scene.Light{light}
		with, without, off := withAndWithoutShortcuts(t, s)
		if off > c.off || with["lit"] != without["lit"] || with["sha"] == 0 || c.fewer != (with["sha"] < without["sha"]) {
			t.Errorf("%s: %.4f of the pixels differ, with the triangles %v and %v", name, off, with, without)
		}
	}
}

func TestTwoSidedSolidsShowTheirInsideWhereItCanBeSeen(t *testing.T) {
	holes := filled(8, color.NRGBA{255, 255, 255, 255})
	fill(holes.SubImage(image.Rect(0, 0, 8, 4)).(*image.NRGBA), color.NRGBA{})
	for name, edit := range map[string]func(*scene.Scene, *scene.Material){
		"from outside": func(*scene.Scene, *scene.Material) {},
		"from inside": func(s *scene.Scene, _ *scene.Material) {
			s.Camera = scene.Camera{Target: mgl64.Vec3{0, 0, -1}, Near: 0.1}
		},
		"cut out": func(_ *scene.Scene, m *scene.Material) {
			m.Texture.Texture, m.AlphaCutoff = scene.NewTexture(holes), 0.5
		},
		"near plane": func(s *scene.Scene, _ *scene.Material) { s.Camera.Near = 8.5 },
	} {
		paint := unlit(red)
		paint.TwoSided = true
		box := scene.NewObject(scene.Cube(), paint)
		box.SetScale(mgl64.Vec3{4, 4, 4})
		box.SetRotation(mgl64.Vec3{30, 40, 0})
		s := board(box)
		edit(s, paint)
		if with, _, off := withAndWithoutShortcuts(t, s); off > 0 || with["lit"] == 0 {
			t.Errorf("%s: %.4f of the pixels differ, of %d triangles", name, off, with["lit"])
		}
	}
}

// Frames of several batches wait for the one before, whether they begin with a shadow map or not.
func TestFramesOfManyBatchesKeepThePicture(t *testing.T) {
	mesh, s, light := waves(t), board(), sun(mgl64.Vec3{0, -0.3, -1})
	for i := range 9 {
		tile := scene.NewObject(mesh, matt())
		tile.SetPosition(mgl64.Vec3{float64(i%3)*2 - 2, float64(i/3)*2 - 2, 0})
		s.Add(tile)
	}
	light.Shadow = &scene.Shadow{Resolution: 128}
	s.Lights = []*scene.Light{light}
	r := rendererOn(t, passes.Standard(), engine.Options{
		Open: graph.Options{Validate: true, Tuning: "+flush-batches"}, Settings: engine.Settings{FullDetail: true},
	})
	want := pictureOf(t, r, s, 0)
	for _, turn := range []float64{-0.3, -0.3, 0.2, -0.3} {
		light.Direction[1] = turn
		_, err := r.Draw(s, 0)
		must(t, err)
	}
	wantSame(t, "the last frame", pictureOf(t, r, s, 0), want)
}
