package engine

import (
	"errors"
	"math"
	"sort"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Camera is a scene's camera at one time, with nothing left to choose.
type Camera struct {
	Eye, Target        mgl64.Vec3
	Right, Up, Forward mgl64.Vec3 // unit vectors

	Orthographic bool
	FOV          float64    // vertical, in degrees
	Spread       mgl64.Vec2 // half the width and height that are seen: at a depth of 1, unless it is orthographic

	// Nothing is drawn before Near or after Far. If the scene gives no far plane, Far is where the scene ends.
	Near, Far float64

	endless bool // it has no far plane
}

// Matrix takes positions relative to Eye to Vulkan's clip space. Depth is reversed: 1 at Near.
func (c *Camera) Matrix() mgl64.Mat4 { return c.projection().Mul4(c.view()) }

func (c *Camera) view() mgl64.Mat4 {
	return mgl64.Mat4FromRows(c.Right.Vec4(0), c.Up.Vec4(0), c.Forward.Mul(-1).Vec4(0), mgl64.Vec4{3: 1})
}

func (c *Camera) projection() mgl64.Mat4 {
	n, f := c.Near, c.Far
	z, w := mgl64.Vec4{0, 0, n / (f - n), n * f / (f - n)}, mgl64.Vec4{2: -1}
	if c.Orthographic {
		z, w = mgl64.Vec4{0, 0, 1 / (f - n), f / (f - n)}, mgl64.Vec4{3: 1}
	} else if c.endless {
		z = mgl64.Vec4{3: n}
	}
	return mgl64.Mat4FromRows(mgl64.Vec4{0: 1 / c.Spread[0]}, mgl64.Vec4{1: -1 / c.Spread[1]}, z, w)
}

// Camera returns where the camera of s is at time t. For one that frames the objects, that is where it stands to do so.
func (r *Renderer) Camera(s *scene.Scene, t float64) (Camera, error) {
	if err := r.checkFrame(s, t); err != nil {
		return Camera{}, err
	}
	err := r.pose(s, t)
	return r.frame.camera, err
}

func (f *Frame) poseCamera() error {
	given, c := &f.scene.Camera, &f.camera
	*c = Camera{Eye: given.Position, Target: given.Target, Orthographic: given.Orthographic, FOV: 45}
	if given.FOV > 0 {
		c.FOV = min(given.FOV, 179.9)
	}
	tangent, aspect := math.Tan(mgl64.DegToRad(c.FOV)/2), float64(f.Size().X)/float64(f.Size().Y)
	up, height := given.Up, given.Height
	switch {
	case given.Node != nil:
		m := given.Node.World(f.time)
		c.Eye, up = m.Col(3).Vec3(), m.Col(1).Vec3()
		c.Target = c.Eye.Sub(m.Col(2).Vec3())
	case len(given.Path) > 0:
		c.Eye, c.Target = followPath(given.Path, f.time)
	case given.Position == given.Target:
		fit, err := f.frameObjects(mgl64.Vec2{tangent * aspect, tangent})
		if err != nil {
			return err
		}
		if c.Eye, c.Target = fit.eye, fit.target; height <= 0 {
			height = fit.height
		}
	}
	if given.Orbit != 0 {
		c.Eye = c.Target.Add(mgl64.Rotate3DY(mgl64.DegToRad(given.Orbit * f.time)).Mul3x1(c.Eye.Sub(c.Target)))
	}
	c.Right, c.Up, c.Forward = axes(c.Target.Sub(c.Eye), up)
	if c.Spread = (mgl64.Vec2{tangent * aspect, tangent}); c.Orthographic {
		if height <= 0 {
			height = 2 * tangent * max(c.Target.Sub(c.Eye).Len(), 1e-30)
		}
		c.Spread = mgl64.Vec2{height / 2 * aspect, height / 2}
	}
	f.fitDepth()
	if (c.Eye.Len()+c.Target.Len()+up.Len()+c.Spread.Len()+c.Near+c.Far)*0 != 0 {
		return errors.New("camera: its place, direction or lens is not finite")
	}
	return nil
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

// fitDepth chooses the planes that the scene does not give. Reversed float depth is exact at any distance,
// so the near plane need not be far out, and a perspective camera needs no far one.
func (f *Frame) fitDepth() {
	given, c := &f.scene.Camera, &f.camera
	c.Near, c.Far, c.endless = given.Near, given.Far, given.Far <= 0
	if c.Near <= 0 || c.Far <= 0 {
		focus := c.Target.Sub(c.Eye).Len()
		nearest, farthest := 0.0, 0.0
		if low, high, ok := f.r.world.Extent(); ok {
			middle, half := low.Add(high).Mul(0.5).Sub(c.Eye).Dot(c.Forward), high.Sub(low).Mul(0.5)
			reach := math.Abs(half[0]*c.Forward[0]) + math.Abs(half[1]*c.Forward[1]) + math.Abs(half[2]*c.Forward[2])
			nearest, farthest = middle-reach, middle+reach
		}
		if farthest <= 0 {
			farthest = max(focus, 1)
		}
		if focus == 0 || given.Node != nil {
			focus = farthest
		}
		if c.endless {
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

// followPath passes through the keyframes on a Catmull-Rom spline, and holds still beyond them.
func followPath(path []scene.Keyframe, t float64) (position, target mgl64.Vec3) {
	next := sort.Search(len(path), func(i int) bool { return path[i].Time > t })
	if next == 0 || next == len(path) {
		end := path[max(next-1, 0)]
		return end.Position, end.Target
	}
	a, b, c, d := path[max(next-2, 0)], path[next-1], path[next], path[min(next+1, len(path)-1)]
	length := c.Time - b.Time
	s := (t - b.Time) / length
	leaving, arriving := length/(c.Time-a.Time)*s*(1-s)*(1-s), length/(d.Time-b.Time)*s*s*(s-1)
	blend := func(a, b, c, d mgl64.Vec3) mgl64.Vec3 {
		return b.Add(c.Sub(b).Mul(s * s * (3 - 2*s))).Add(c.Sub(a).Mul(leaving)).Add(d.Sub(b).Mul(arriving))
	}
	return blend(a.Position, b.Position, c.Position, d.Position), blend(a.Target, b.Target, c.Target, d.Target)
}
