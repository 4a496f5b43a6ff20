package world

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestSincosAgainstTheLibrary(t *testing.T) {
	check := func(degrees float64) {
		sin, cos := sincos(degrees)
		wantSin, wantCos := math.Sincos(mgl64.DegToRad(math.Remainder(degrees, 360)))
		if !(math.Hypot(sin-wantSin, cos-wantCos) < 1e-13) {
			t.Fatalf("sincos(%v) = %v, %v, want %v, %v", degrees, sin, cos, wantSin, wantCos)
		}
	}
	for eighths := -8 * 720; eighths <= 8*720; eighths++ {
		check(float64(eighths) / 8)
	}
	for degrees := 1e-300; degrees < 1e300; degrees *= 1.1 {
		check(degrees)
		check(-degrees)
	}
}

func TestTurnIsAnObjectsRotation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var o scene.Object
		o.SetRotation(newSandbox(t).vec(1000))
		local, got := o.Local(0), rotationMatrix(o.Rotation())
		for i, want := range affineOf((*[16]float64)(&local)) {
			if !(math.Abs(got[i]-want) < 1e-12) {
				t.Fatalf("rotationMatrix(%v) = %v, want %v", o.Rotation(), got, local)
			}
		}
	})
}
