package effects_test

import (
	"math"
	"testing"
)

// Beside a straight step of 2 pixels' spans, three of the eight neighbours lie nearer. The step's own top stays as it is.
func TestEyeDomeDarkensBehindAStep(t *testing.T) {
	got := shoot(t, `{camera: {position: [0, 0, 10], projection: orthographic, height: 8}, effects: {eye_dome: {radius: 1, strength: 2}},
		objects: [{mesh: cube, scale: [20, 20, 1], material: {model: unlit, color: 1}},
		{mesh: cube, position: [5, 0, 0.5], scale: [10, 20, 1], material: {model: unlit, color: 1}}]}`, "output.size=[32, 32]")
	for x, want := range map[int]float64{13: 1, 15: math.Exp(-0.04 * 2 * 3 * 2), 16: 1} {
		if v := float64(got.Pix[4*(32*16+x)]); math.Abs(v-want) > 0.005 {
			t.Errorf("column %d is %v, want %v", x, v, want)
		}
	}
}
