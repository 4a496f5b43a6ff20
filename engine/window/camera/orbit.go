// Package camera has the two ways in which a viewer moves: round a point, and in free flight. It is plain
// geometry, and needs neither a window nor a device. Angles are degrees.
package camera

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// poleGap is how near an orbit comes to its axis, in radians. On it, left and right would be undefined.
const poleGap = 1e-3

// An Orbit looks at Target from Eye, and keeps the horizon level. Its fields are those of a scene's camera.
// While Eye equals Target, nothing moves it.
type Orbit struct {
	Eye, Target mgl64.Vec3
	Up          mgl64.Vec3 // the axis; zero: +Y
}

// Distance returns how far Eye is from Target.
func (o *Orbit) Distance() float64 { return o.Eye.Sub(o.Target).Len() }

func (o *Orbit) axis() mgl64.Vec3 {
	if o.Up.Len() == 0 {
		return mgl64.Vec3{1: 1}
	}
	return o.Up.Normalize()
}

// axes are the unit vectors of the view, as the renderer chooses them.
func (o *Orbit) axes() (right, up, back mgl64.Vec3) {
	back = mgl64.Vec3{2: 1}
	if o.Distance() > 0 {
		back = o.Eye.Sub(o.Target).Normalize()
	}
	for _, up := range [...]mgl64.Vec3{o.axis(), {2: -1}, {1: 1}} {
		if right = up.Cross(back); right.Len() > 1e-9 {
			break
		}
	}
	right = right.Normalize()
	return right, back.Cross(right), back
}

// Turn carries the eye to its right about the axis, and up toward the pole, short of which it stops.
func (o *Orbit) Turn(right, up float64) {
	across, _, back := o.axes()
	axis := o.axis()
	level := across.Cross(axis)
	elevation := math.Atan2(back.Dot(axis), back.Dot(level)) + mgl64.DegToRad(up)
	rise, run := math.Sincos(mgl64.Clamp(elevation, poleGap-math.Pi/2, math.Pi/2-poleGap))
	sin, cos := math.Sincos(mgl64.DegToRad(right))
	back = level.Mul(cos * run).Add(across.Mul(sin * run)).Add(axis.Mul(rise))
	o.Eye = o.Target.Add(back.Mul(o.Distance()))
}

// Pan moves eye and target to the right and up in the picture, by lengths in the world.
func (o *Orbit) Pan(right, up float64) {
	x, y, _ := o.axes()
	by := x.Mul(right).Add(y.Mul(up))
	o.Eye, o.Target = o.Eye.Add(by), o.Target.Add(by)
}

// Zoom multiplies the distance. It stops before the eye would be lost in rounding, or go out of range.
func (o *Orbit) Zoom(factor float64) {
	d := o.Distance()
	if least, most := max(1e-10*o.Target.Len(), 1e-12), 1e15; factor > 1 && d*factor <= most || factor < 1 && d*factor >= least {
		o.Eye = o.Target.Add(o.Eye.Sub(o.Target).Mul(factor))
	}
}

// Flight returns a flight at rest that sees the same picture.
func (o *Orbit) Flight() Flight {
	right, up, back := o.axes()
	return Flight{Position: o.Eye, Orientation: mgl64.Mat4ToQuat(mgl64.Mat3FromCols(right, up, back).Mat4()).Normalize()}
}
