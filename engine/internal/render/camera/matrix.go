package camera

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// FromMatrix finds the camera behind a matrix that takes positions relative to origin to clip space, and the
// projection that, after its View, gives the same picture. That is the camera's own unless the frustum is skewed
// or off centre. A matrix that flattens the world has no camera. Far is left for FitDepth if there is no far plane.
func FromMatrix(origin mgl64.Vec3, m mgl64.Mat4) (c Camera, projection mgl64.Mat4, ok bool) {
	if scale := m.Row(3).Vec3().Len(); scale > 0 {
		m = m.Mul(1 / scale)
	} else {
		m, c.Orthographic = m.Mul(1/m.At(3, 3)), true
	}
	x, y, z, w := m.Rows()
	// The eye is where the planes x = 0 and y = 0 meet a third: w = 0, or else the one through the origin.
	third := w
	if c.Orthographic {
		third = z.Vec3().Normalize().Mul(-1).Vec4(0)
	}
	a, b := x.Vec3(), y.Vec3()
	c.Forward = third.Vec3()
	volume := a.Dot(b.Cross(c.Forward))
	if !(math.Abs(volume) > 1e-9*a.Len()*b.Len()) {
		return Camera{}, m, false
	}
	eye := b.Cross(c.Forward).Mul(x[3]).Add(c.Forward.Cross(a).Mul(y[3])).Add(a.Cross(b).Mul(third[3])).Mul(-1 / volume)

	c.Right = a.Sub(c.Forward.Mul(a.Dot(c.Forward))).Normalize()
	c.Up = c.Right.Cross(c.Forward).Mul(math.Copysign(1, volume))
	c.Spread, c.FOV = mgl64.Vec2{1 / a.Dot(c.Right), -1 / b.Dot(c.Up)}, 45
	c.Eye = origin.Add(eye)
	c.Target = c.Eye.Add(c.Forward)

	// Along the axis, z is slope * distance + offset.
	slope, offset := z.Vec3().Dot(c.Forward), z.Dot(eye.Vec4(1))
	if c.Orthographic {
		c.Near, c.Far = (1-offset)/slope, -offset/slope
	} else {
		c.FOV, c.Near = mgl64.RadToDeg(2*math.Atan(c.Spread[1])), offset/(1-slope)
		if c.Endless = slope > -1e-15; !c.Endless {
			c.Far = -offset / slope
		}
	}
	return c, m.Mul4(mgl64.Translate3D(eye.Elem())).Mul4(c.View().Transpose()), c.Finite()
}

// Centred reports whether a projection gives the same x, y and w as the camera's own, and that has no shift.
func (c *Camera) Centred(projection mgl64.Mat4) bool {
	own := c.Projection()
	for _, row := range [...]int{0, 1, 3} {
		if own.Row(row).Sub(projection.Row(row)).Len() > 1e-6*own.Row(row).Len() {
			return false
		}
	}
	return c.Shift == mgl64.Vec2{}
}
