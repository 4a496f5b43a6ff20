package resident

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// unfold is the decoder of Cigolle et al.
func unfold(x, y float64) mgl64.Vec3 {
	v := mgl64.Vec3{x, y, 1 - math.Abs(x) - math.Abs(y)}
	if v[2] < 0 {
		v[0], v[1] = math.Copysign(1-math.Abs(y), x), math.Copysign(1-math.Abs(x), y)
	}
	return v.Normalize()
}

func TestPackedDirectionsAreWithinAHundredthOfADegree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 100_000 {
		v := mgl32.Vec3{float32(random.NormFloat64()), float32(random.NormFloat64()), float32(random.NormFloat64())}
		if i%4 == 0 { // near the corner that stands for zero
			v = mgl32.Vec3{v[0] * 1e-4, v[1] * 1e-4, -1}
		}
		hand := float32(1 - 2*random.IntN(2))
		want, n, tangent := mgl64.Vec3{float64(v[0]), float64(v[1]), float64(v[2])}.Normalize(), packNormal(v), packTangent(v.Vec4(hand))
		for _, p := range [...][2]float64{
			{float64(n[0]) / 32767, float64(n[1]) / 32767}, {float64(tangent[0]) / 32767, (math.Abs(float64(tangent[1])) - 16384) / 16383},
		} {
			if off := mgl64.RadToDeg(unfold(p[0], p[1]).Sub(want).Len()); off > 0.01 || p == [2]float64{-1, -1} || tangent[1] < 0 != (hand < 0) {
				t.Fatalf("%v, of hand %v, is packed as %v and %v, which is off by %v°", v, hand, n, tangent, off)
			}
		}
	}
}
