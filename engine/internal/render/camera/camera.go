// Package camera evaluates a scene's cameras at a time, and gives their matrices.
package camera

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// A Camera has the fields of engine.Camera, which describes them.
type Camera struct {
	Eye, Target        mgl64.Vec3
	Right, Up, Forward mgl64.Vec3
	Orthographic       bool
	FOV                float64
	Spread             mgl64.Vec2
	Near, Far          float64
	Endless            bool
	Clip               mgl64.Vec4
	Shift              mgl64.Vec2
}

// View takes positions relative to Eye to eye space.
func (c *Camera) View() mgl64.Mat4 {
	return mgl64.Mat4FromRows(c.Right.Vec4(0), c.Up.Vec4(0), c.Forward.Mul(-1).Vec4(0), mgl64.Vec4{3: 1})
}

// Projection takes eye space to Vulkan's clip space. Depth is reversed: 1 at Near.
func (c *Camera) Projection() mgl64.Mat4 {
	n, f := c.Near, c.Far
	z, w := mgl64.Vec4{0, 0, n / (f - n), n * f / (f - n)}, mgl64.Vec4{2: -1}
	if c.Orthographic {
		z, w = mgl64.Vec4{0, 0, 1 / (f - n), f / (f - n)}, mgl64.Vec4{3: 1}
	} else if c.Endless {
		z = mgl64.Vec4{3: n}
	}
	if c.Clip != (mgl64.Vec4{}) {
		if row, ok := c.oblique(w); ok {
			z = row
		}
	}
	return mgl64.Mat4FromRows(mgl64.Vec4{0: 1 / c.Spread[0]}.Add(w.Mul(c.Shift[0])), mgl64.Vec4{1: -1 / c.Spread[1]}.Add(w.Mul(c.Shift[1])), z, w)
}

// Matrix is View followed by Projection.
func (c *Camera) Matrix() mgl64.Mat4 { return c.Projection().Mul4(c.View()) }

// Finite reports whether all of the camera's numbers are.
func (c *Camera) Finite() bool {
	return (c.Eye.Len()+c.Target.Len()+c.Right.Len()+c.Up.Len()+c.Forward.Len()+c.Spread.Len()+c.Shift.Len()+c.Clip.Len()+c.Near+c.Far)*0 == 0
}

// FitDepth chooses Near, unless it is above zero, and Far, if the camera is endless. Reversed float depth is
// exact at any distance, so the near plane need not be far out, and a perspective camera needs no far one.
// focus is the distance of what the camera looks at, or 0.
func (c *Camera) FitDepth(w *world.World, focus float64) {
	if c.Near <= 0 || c.Endless {
		nearest, farthest := 0.0, 0.0
		if low, high, ok := w.Extent(); ok {
			middle, half := low.Add(high).Mul(0.5).Sub(c.Eye).Dot(c.Forward), high.Sub(low).Mul(0.5)
			reach := math.Abs(half[0]*c.Forward[0]) + math.Abs(half[1]*c.Forward[1]) + math.Abs(half[2]*c.Forward[2])
			nearest, farthest = middle-reach, middle+reach
		}
		if farthest <= 0 {
			farthest = max(focus, 1)
		}
		if focus == 0 {
			focus = farthest
		}
		if c.Endless {
			c.Far = 1.01 * farthest
		}
		if c.Near <= 0 {
			c.Near = min(max(0.99*nearest, 1e-5*min(focus, farthest)), c.Far/2)
		}
	}
	if c.Far <= c.Near {
		c.Far = 2 * c.Near
	}
}

// axes returns the unit vectors of a camera. One that looks nowhere looks down -Z.
func axes(ahead, up mgl64.Vec3) (right, above, forward mgl64.Vec3) {
	forward = mgl64.Vec3{2: -1}
	if ahead.Len() > 0 {
		forward = ahead.Normalize()
	}
	if up.Len() == 0 {
		up = mgl64.Vec3{1: 1}
	}
	for _, up := range [...]mgl64.Vec3{up.Normalize(), {2: -1}, {1: 1}} {
		if right = forward.Cross(up); right.Len() > 1e-9 {
			break
		}
	}
	right = right.Normalize()
	return right, right.Cross(forward), forward
}
