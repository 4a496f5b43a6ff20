package engine_test

import (
	"fmt"
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Only the camera's distance may depend on a model's size and place.
func TestFramingHoldsAtAnySizeAndPlace(t *testing.T) {
	r := standardRenderer(t)
	portrait := func(size float64, at mgl64.Vec3) *image.NRGBA {
		model, band := scene.NewObject(scene.Cube(), matt()), scene.NewObject(scene.Cube(), unlit(red))
		band.SetScale(mgl64.Vec3{1.002, 0.3, 1.002}) // barely proud of the cube, to try the depth buffer
		model.Add(band)
		model.SetScale(mgl64.Vec3{size, size, size})
		model.SetPosition(at)
		s := board(model)
		s.Camera, s.BackgroundAlpha, s.Lights = scene.Camera{}, 0, []*scene.Light{sun(mgl64.Vec3{-1, -2, -3})}
		return pictureOf(t, r, s, 0)
	}
	want := portrait(1, mgl64.Vec3{})
	checkPortrait(t, want)
	for size, at := range map[float64]mgl64.Vec3{1e-6: {}, 1e6: {}, 2: {4e6, 300, -5e6}} {
		t.Run(fmt.Sprint(size, at), func(t *testing.T) {
			d, err := picture.Diff(portrait(size, at), want)
			must(t, err)
			if d.Pixels > 2 { // an edge may round the other way
				t.Errorf("%d pixels differ from those of a unit model at the origin", d.Pixels)
			}
		})
	}
}
