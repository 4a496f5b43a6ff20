package engine_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// A pixel covers one texel along u and eight along v. Red bars that are four pixels wide must stay sharp, and green
// lines that are half a pixel high must average out, whichever way the texture lies in the picture.
func TestAnisotropyFiltersAlongTheFootprintAlone(t *testing.T) {
	const side, squeeze, halfLight = 64, 8, 188
	pattern := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range side * side {
		x, y := i%side, i/side
		pattern.SetNRGBA(x, y, color.NRGBA{R: uint8(x / 4 % 2 * 255), G: uint8(y / 4 % 2 * 255), A: 255})
	}
	paint, data := unlit(color.NRGBA{255, 255, 255, 255}), square(0, 0)
	paint.Texture.Texture = scene.NewTexture(pattern)
	for i := range data.UVs {
		data.UVs[i][1] *= squeeze
	}
	card := scene.NewObject(meshOf(t, data), paint)
	card.SetScale(mgl64.Vec3{8, 8, 1})
	s := board(card)
	r := rendererOn(t, passes.Standard(), engine.Options{Open: graph.Options{Validate: true, Tuning: "+shader-anisotropy"}})
	for _, degrees := range []float64{0, 30, 45, 90} {
		card.SetRotation(mgl64.Vec3{0, 0, degrees})
		sin, cos := math.Sincos(mgl64.DegToRad(degrees))
		for _, s.Output.Anisotropy = range []int{1, squeeze, 16} {
			img, worst := pictureOf(t, r, s, 0), 0.0
			for i := range 32 * 32 {
				x, y := 16+i%32, 16+i/32
				u := (float64(x)+0.5-32)*cos - (float64(y)+0.5-32)*sin + 32
				if math.Abs(math.Mod(u, 4)-2) > 1.3 { // the edge of a bar
					continue
				}
				want := float64(int(u) / 4 % 2 * 255)
				if s.Output.Anisotropy == 1 {
					want = halfLight
				}
				got := img.NRGBAAt(x, y)
				worst = max(worst, math.Abs(float64(got.R)-want), math.Abs(float64(got.G)-halfLight))
			}
			// Without anisotropy, a device may take a diagonal footprint for a shorter one.
			if worst > 3 && (s.Output.Anisotropy > 1 || math.Mod(degrees, 90) == 0) {
				t.Errorf("turned by %v° with an anisotropy of %d, a pixel is off by %v", degrees, s.Output.Anisotropy, worst)
			}
		}
	}
}
