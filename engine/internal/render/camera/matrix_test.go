package camera

import (
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"
)

func TestACameraIsFoundFromItsMatrix(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := func(low, high float64) float64 { return rapid.Float64Range(low, high).Draw(t, "number") }
		vector := func() mgl64.Vec3 { return mgl64.Vec3{number(-9, 9), number(-9, 9), number(-9, 9)} }
		want := Camera{Eye: vector(), Spread: mgl64.Vec2{number(0.1, 3), number(0.1, 3)}, Near: number(0.1, 1), Far: number(2, 99)}
		want.Right, want.Up, want.Forward = axes(vector().Add(mgl64.Vec3{10}), mgl64.Vec3{1: 1})
		if rapid.Bool().Draw(t, "mirrored") {
			want.Right = want.Right.Mul(-1)
		}
		shift := vector()
		if want.Orthographic = rapid.Bool().Draw(t, "orthographic"); want.Orthographic {
			shift = want.Up.Mul(shift[0])
		}
		got, projection, ok := FromMatrix(want.Eye.Add(shift), want.Matrix().Mul4(mgl64.Translate3D(shift.Elem())).Mul(number(0.5, 2)))
		off := got.Eye.Sub(want.Eye).Len() + got.Right.Sub(want.Right).Len() + got.Up.Sub(want.Up).Len() + got.Spread.Sub(want.Spread).Len() +
			mgl64.Vec2{got.Near - want.Near, got.Far - want.Far}.Len()
		if !ok || !(off < 1e-6) || got.Orthographic != want.Orthographic || !got.Centred(projection) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}

func TestAFlatMatrixHasNoCamera(t *testing.T) {
	if _, _, ok := FromMatrix(mgl64.Vec3{}, mgl64.Mat4FromRows(mgl64.Vec4{1}, mgl64.Vec4{1}, mgl64.Vec4{3: 1}, mgl64.Vec4{2: -1})); ok {
		t.Error("a camera was found")
	}
}
