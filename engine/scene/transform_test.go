package scene_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func drawVec3(t *rapid.T, label string, limit float64) mgl64.Vec3 {
	return mgl64.Vec3(rapid.SliceOfN(rapid.Float64Range(-limit, limit), 3, 3).Draw(t, label))
}

func matricesAgree(a, b mgl64.Mat4) bool {
	return a.ApproxFuncEqual(b, func(x, y float64) bool { return math.Abs(x-y) < 1e-9 })
}

// drawPlaced returns a random object, and its matrix at a time as mathgl builds it.
func drawPlaced(t *rapid.T, time float64) (*scene.Object, mgl64.Mat4) {
	position, rotation := drawVec3(t, "position", 50), drawVec3(t, "rotation", 720)
	scale, spin := drawVec3(t, "scale", 3), drawVec3(t, "spin", 90)
	o := new(scene.Object)
	o.SetPosition(position)
	o.SetRotation(rotation)
	o.SetScale(scale)
	o.SetSpin(spin)
	radians := rotation.Add(spin.Mul(time)).Mul(math.Pi / 180)
	m := mgl64.Translate3D(position.Elem())
	if rapid.Bool().Draw(t, "oriented") {
		angle, axis := rapid.Float64Range(-4, 4).Draw(t, "angle"), mgl64.Vec3{1, 2, -2}.Mul(1.0/3)
		o.SetOrientation(mgl64.QuatRotate(angle, axis).Scale(5))
		m = m.Mul4(mgl64.HomogRotate3D(angle, axis))
	}
	m = m.Mul4(mgl64.HomogRotate3DZ(radians[2])).Mul4(mgl64.HomogRotate3DY(radians[1])).Mul4(mgl64.HomogRotate3DX(radians[0]))
	m = m.Mul4(mgl64.Scale3D(scale.Elem()))
	if rapid.Bool().Draw(t, "sheared") {
		shear := mgl64.ShearX3D(0.5, -1).Mul4(mgl64.Translate3D(1, 2, 3))
		o.SetMatrix(shear)
		m = m.Mul4(shear)
	}
	return o, m
}

func TestTransformsAgreeWithMathgl(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		time := rapid.Float64Range(-10, 10).Draw(t, "time")
		parent, world := new(scene.Object), mgl64.Ident4()
		for range 3 {
			o, local := drawPlaced(t, time)
			parent.Add(o)
			parent, world = o, world.Mul4(local)
			if got := o.Local(time); !matricesAgree(got, local) {
				t.Fatalf("Local is\n%v, want\n%v", got, local)
			}
			if got := o.World(time); !matricesAgree(got, world) {
				t.Fatalf("World is\n%v, want\n%v", got, world)
			}
		}
	})
}

func TestZeroObjectStandsStill(t *testing.T) {
	var o scene.Object
	if o.World(3) != mgl64.Ident4() || o.Scale() != (mgl64.Vec3{1, 1, 1}) || o.Orientation() != mgl64.QuatIdent() || o.Animated() {
		t.Errorf("the zero object has the matrix\n%v", o.World(3))
	}
	if o.SetSpin(mgl64.Vec3{0, 1, 0}); !o.Animated() {
		t.Error("a spinning object is not animated")
	}
}
