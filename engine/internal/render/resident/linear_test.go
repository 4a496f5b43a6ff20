package resident

import (
	"math"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

func TestLightCodesSurviveEightLinearBits(t *testing.T) {
	off := func(code int) float64 {
		texel := decoded([]byte{byte(code), 0, 0, 7})
		if texel[3] != 7 {
			t.Fatalf("alpha became %d", texel[3])
		}
		return math.Abs(255*pixel.Encode(float64(texel[0])/255) - float64(code))
	}
	for code := darkestLinear; code < 256; code++ {
		if off(code) > 1 {
			t.Errorf("code %d is off by %.2f", code, off(code))
		}
	}
	if off(6) <= 1 {
		t.Error("a dark code survives too, so the bound is not needed")
	}
}
