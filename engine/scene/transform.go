package scene

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/euler"
)

// Position returns where o stands in its parent's space.
func (o *Object) Position() mgl64.Vec3 { return o.position }

// SetPosition moves o within its parent's space.
func (o *Object) SetPosition(p mgl64.Vec3) {
	o.position = p
	o.moved()
}

// Rotation returns o's angles about X, Y and Z.
func (o *Object) Rotation() mgl64.Vec3 { return o.rotation }

// SetRotation turns o about X, then Y, then Z.
func (o *Object) SetRotation(degrees mgl64.Vec3) {
	o.rotation = degrees
	o.moved()
}

// Orientation returns the quaternion last given to SetOrientation, or the identity.
func (o *Object) Orientation() mgl64.Quat {
	if o.extras == nil || o.orientation == (mgl64.Quat{}) {
		return mgl64.QuatIdent()
	}
	return o.orientation
}

// SetOrientation turns o by a quaternion, after its rotation.
func (o *Object) SetOrientation(q mgl64.Quat) {
	o.extra().orientation = q.Normalize()
	o.moved()
}

// Scale returns o's size along its own axes.
func (o *Object) Scale() mgl64.Vec3 {
	if !o.scaled {
		return mgl64.Vec3{1, 1, 1}
	}
	return o.scale
}

// SetScale sizes o along its own axes. A negative factor mirrors it, and keeps its outside outside.
func (o *Object) SetScale(s mgl64.Vec3) {
	o.scale, o.scaled = s, true
	o.moved()
}

// Spin returns the degrees a second that are added to o's rotation.
func (o *Object) Spin() mgl64.Vec3 { return o.spin }

// SetSpin sets the degrees a second that are added to o's rotation.
func (o *Object) SetSpin(degrees mgl64.Vec3) {
	if (o.spin == mgl64.Vec3{}) != (degrees == mgl64.Vec3{}) {
		o.restructured()
	}
	o.spin = degrees
	o.moved()
}

// SetMatrix gives o an affine matrix, which acts before its scale, rotation and position.
func (o *Object) SetMatrix(m mgl64.Mat4) {
	if o.extra().matrix == nil {
		o.matrix = new(mgl64.Mat4)
	}
	*o.matrix = m
	o.moved()
}

// Animated reports whether o's own transform or morph weights depend on time.
func (o *Object) Animated() bool { return o.spin != mgl64.Vec3{} || o.Motion() != nil }

// Local returns the matrix from o's space to its parent's at time t:
// position * orientation * Rz * Ry * Rx * scale * matrix.
func (o *Object) Local(t float64) mgl64.Mat4 { return o.local(t, o.Motion()) }

// World returns the matrix from o's space to the world at time t.
func (o *Object) World(t float64) mgl64.Mat4 {
	m := o.Local(t)
	for p := o.parent; p != nil; p = p.parent {
		m = p.Local(t).Mul4(m)
	}
	return m
}

func (o *Object) local(t float64, motion *Motion) mgl64.Mat4 {
	position, scale := o.position, o.Scale()
	var orientation mgl64.Quat
	if o.extras != nil {
		orientation = o.orientation
	}
	if motion != nil {
		motion.pose(t, &position, &orientation, &scale)
	}
	m := eulerMatrix(o.rotation.Add(o.spin.Mul(t)))
	if orientation != (mgl64.Quat{}) {
		m = orientation.Mat4().Mul4(m)
	}
	for axis, s := range scale {
		m[4*axis] *= s
		m[4*axis+1] *= s
		m[4*axis+2] *= s
		m[12+axis] = position[axis]
	}
	if o.extras != nil && o.matrix != nil {
		m = m.Mul4(*o.matrix)
	}
	return m
}

// eulerMatrix returns Rz * Ry * Rx.
func eulerMatrix(degrees mgl64.Vec3) mgl64.Mat4 {
	sx, cx := math.Sincos(mgl64.DegToRad(degrees[0]))
	sy, cy := math.Sincos(mgl64.DegToRad(degrees[1]))
	sz, cz := math.Sincos(mgl64.DegToRad(degrees[2]))
	xx, xy, xz, yx, yy, yz, zx, zy, zz := euler.Matrix(sx, cx, sy, cy, sz, cz)
	return mgl64.Mat4{xx, yx, zx, 0, xy, yy, zy, 0, xz, yz, zz, 0, 0, 0, 0, 1}
}
