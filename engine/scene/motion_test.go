package scene_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The expected values follow appendix C of the glTF 2.0 specification.

func moving(m scene.Motion) *scene.Object {
	o := new(scene.Object)
	o.SetMotion(&m)
	return o
}

func matrixGap(a, b mgl64.Mat4) (gap float64) {
	for i := range a {
		gap = max(gap, math.Abs(a[i]-b[i]))
	}
	return gap
}

func TestStepAndLinearKeys(t *testing.T) {
	for _, c := range []struct{ time, step, linear float64 }{
		{0, 2, 2}, {0.1, 2, 2}, {0.2, 2, 4}, {0.3, 6, 6}, {0.8, 6, 1}, {1.3, -4, -4}, {2, -4, -4},
		{2.2, 2, 4}, {-1.2, 6, 1}, // the motion repeats
	} {
		for interpolation, want := range map[scene.Interpolation]float64{scene.StepKeys: c.step, scene.LinearKeys: c.linear} {
			keys := scene.Track{Interpolation: interpolation, Times: []float32{0.1, 0.3, 1.3}, Values: []float32{2, 1, 1, 6, 1, 1, -4, 1, 1}}
			o, weights := moving(scene.Motion{Position: keys, Scale: keys, Weights: keys, Duration: 2}), make([]float32, 4)
			o.Weights(weights, c.time)
			if got := o.Local(c.time); !(matrixGap(got, mgl64.Translate3D(want, 1, 1).Mul4(mgl64.Scale3D(want, 1, 1))) < 1e-5) {
				t.Errorf("interpolation %d at %v: got %v, want %v along x", interpolation, c.time, got, want)
			}
			if math.Abs(float64(weights[0])-want) > 1e-5 || weights[3] != 0 {
				t.Errorf("interpolation %d at %v: got the weights %v, want %v, 1, 1, 0", interpolation, c.time, weights, want)
			}
		}
	}
}

// A Hermite spline through the values and slopes of a cubic is that cubic.
func TestCubicKeysReproduceACubic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := rapid.SliceOfN(rapid.Float64Range(-2, 2), 4, 4).Draw(t, "coefficients")
		value := func(x float64) float64 { return c[0] + x*(c[1]+x*(c[2]+x*c[3])) }
		keys := scene.Track{Interpolation: scene.CubicKeys, Times: []float32{0.5, 1, 3}}
		for _, time := range keys.Times {
			x := float64(time)
			slope := float32(c[1] + x*(2*c[2]+x*3*c[3]))
			keys.Values = append(keys.Values, slope, 0, 0, float32(value(x)), 0, 0, slope, 0, 0)
		}
		keys.Values[0], keys.Values[24] = 99, 99 // the first in-tangent and the last out-tangent are not used
		time := rapid.Float64Range(0, 4).Draw(t, "time")
		if got, want := moving(scene.Motion{Position: keys}).Local(time)[12], value(min(max(time, 0.5), 3)); !(math.Abs(got-want) < 1e-4) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestLinearKeysTurnEvenlyAlongTheShorterArc(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		axis := mgl64.Vec3{1, 2, 2}.Normalize()
		from, turn := rapid.Float64Range(-7, 7).Draw(t, "from"), rapid.Float64Range(-3.1, 3.1).Draw(t, "turn")
		sign, s := rapid.SampledFrom([]float64{1, -1}).Draw(t, "sign"), rapid.Float64Range(0, 1).Draw(t, "s")
		keys := scene.Track{Times: []float32{1, 3}}
		for _, q := range []mgl64.Quat{mgl64.QuatRotate(from, axis), mgl64.QuatRotate(from+turn, axis).Scale(sign)} {
			keys.Values = append(keys.Values, float32(q.X()), float32(q.Y()), float32(q.Z()), float32(q.W))
		}
		got, want := moving(scene.Motion{Orientation: keys}).Local(1+2*s), mgl64.HomogRotate3D(from+s*turn, axis)
		if !(matrixGap(got, want) < 1e-5) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestStepAndCubicOrientations(t *testing.T) {
	step := scene.Track{Interpolation: scene.StepKeys, Times: []float32{0, 2}, Values: []float32{0, 0, 1, 0, 0, 0, 0, 1}}
	cubic := scene.Track{Interpolation: scene.CubicKeys, Times: []float32{0, 2}, Values: []float32{
		0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0,
		0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0,
	}}
	// Half-way, each key counts 1/2 and the out-tangent 2/8, so z is 3/4 and w 1/2 before they are normalized.
	for angle, keys := range map[float64]scene.Track{math.Pi: step, 2 * math.Atan2(0.75, 0.5): cubic} {
		if got, want := moving(scene.Motion{Orientation: keys}).Local(1), mgl64.HomogRotate3DZ(angle); !(matrixGap(got, want) < 1e-9) {
			t.Errorf("interpolation %d: got %v, want %v", keys.Interpolation, got, want)
		}
	}
}

func TestShortTrackHasNoEffect(t *testing.T) {
	keys := scene.Track{Times: []float32{0, 1}, Values: []float32{5, 5, 5}}
	if got := moving(scene.Motion{Position: keys, Orientation: keys, Scale: keys}).Local(0.5); got != mgl64.Ident4() {
		t.Errorf("got %v, want the identity", got)
	}
}
