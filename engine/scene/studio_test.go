package scene_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// studioOnWhite looks the panorama up along evenly spread directions, by the formula of the scene format.
func studioOnWhite(img *picture.Float, normal mgl64.Vec3) (sum float64) {
	const count = 20000
	for i := range count {
		y := 1 - (2*float64(i)+1)/count
		sin, cos := math.Sincos(float64(i) * math.Pi * (3 - math.Sqrt(5)))
		d := mgl64.Vec3{sin * math.Sqrt(1-y*y), y, cos * math.Sqrt(1-y*y)}
		u, v := 0.5+math.Atan2(d[0], -d[2])/(2*math.Pi), math.Acos(y)/math.Pi
		column, row := int(u*float64(img.Rect.Dx()))%img.Rect.Dx(), int(v*float64(img.Rect.Dy()))
		sum += float64(img.Pix[row*img.Stride+4*column]) * max(d.Dot(normal.Normalize()), 0) * 4 / count
	}
	return sum
}

func TestStudioLightsFromTheUpperLeftFront(t *testing.T) {
	img := scene.Studio().Panorama.Image().(*picture.Float)
	if key := studioOnWhite(img, mgl64.Vec3{-0.5, 0.8, 0.8}); math.Abs(key-1) > 0.03 {
		t.Errorf("white that faces the key is %v, not 1", key)
	}
	for _, normal := range []mgl64.Vec3{{1, 0, 0}, {-1, 0, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}, {1, 1, 1}} {
		if got := studioOnWhite(img, normal); got < 0.15 || got > 0.95 {
			t.Errorf("white that faces %v is %v: it must be neither black nor as bright as at the key", normal, got)
		}
	}
}

func BenchmarkStudio(b *testing.B) {
	for b.Loop() {
		scene.Studio()
	}
}
