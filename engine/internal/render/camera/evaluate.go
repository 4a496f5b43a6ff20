package camera

import (
	"errors"
	"image"
	"math"
	"sort"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// ErrNotFinite is the error of a camera with a NaN or an infinity in it.
var ErrNotFinite = errors.New("camera: its place, direction or lens is not finite")

// A Subject is what a camera looks at: a scene, and the world that mirrors it at a time.
type Subject struct {
	World *world.World
	Scene *scene.Scene
	Debug *scene.Object // the world's second root
	Time  float64
}

// An Evaluator evaluates cameras. It remembers its last automatic framing, which is expensive to find.
type Evaluator struct {
	framed   framed
	fit      fit
	animated scene.Camera
	staged   contents
	extent   [6]float64 // of those: the reach along +X, +Y, +Z, -X, -Y and -Z
}

// Evaluate returns where a camera is at the subject's time, for a picture of a size.
func (e *Evaluator) Evaluate(given *scene.Camera, size image.Point, of Subject) (Camera, error) {
	if a := given.Animation; a != nil {
		e.animated = *given
		given = &e.animated
		a.Apply(given, of.Time)
	}
	c := Camera{Eye: given.Position, Target: given.Target, Orthographic: given.Orthographic, FOV: 45, Near: given.Near, Far: given.Far, Endless: given.Far <= 0}
	if given.FOV > 0 {
		c.FOV = min(given.FOV, 179.9)
	}
	tangent, aspect := math.Tan(mgl64.DegToRad(c.FOV)/2), float64(size.X)/float64(size.Y)
	up, height := given.Up, given.Height
	if given.Aspect > aspect {
		tangent, height = tangent*given.Aspect/aspect, height*given.Aspect/aspect
		c.FOV = mgl64.RadToDeg(2 * math.Atan(tangent))
	}
	c.Spread = mgl64.Vec2{tangent * aspect, tangent}
	if k := given.Intrinsics; k != (scene.Intrinsics{}) {
		if !(k.FX > 0 && k.FY > 0) || c.Orthographic {
			return c, errors.New("camera: intrinsics need focal lengths above 0, and a perspective projection")
		}
		w, h := float64(size.X), float64(size.Y)
		c.Spread, c.Shift = mgl64.Vec2{w / (2 * k.FX), h / (2 * k.FY)}, mgl64.Vec2{(2*k.CX+1)/w - 1, (2*k.CY+1)/h - 1}
		c.FOV = mgl64.RadToDeg(2 * math.Atan(c.Spread[1]))
	}
	switch {
	case given.Node != nil:
		m := given.Node.World(of.Time)
		c.Eye, up = m.Col(3).Vec3(), m.Col(1).Vec3()
		c.Target = c.Eye.Sub(m.Col(2).Vec3())
	case len(given.Path) > 0:
		c.Eye, c.Target = followPath(given.Path, of.Time)
	case given.Position == given.Target:
		fit, err := e.frameObjects(given, c.Spread, of)
		if err != nil {
			return Camera{}, err
		}
		if c.Eye, c.Target = fit.eye, fit.target; height <= 0 {
			height = fit.height
		}
	}
	if given.Orbit != 0 {
		c.Eye = c.Target.Add(mgl64.Rotate3DY(mgl64.DegToRad(given.Orbit * of.Time)).Mul3x1(c.Eye.Sub(c.Target)))
	}
	focus := c.Target.Sub(c.Eye).Len()
	if c.Right, c.Up, c.Forward = axes(c.Target.Sub(c.Eye), up); c.Orthographic {
		if height <= 0 {
			height = 2 * tangent * max(focus, 1e-30)
		}
		c.Spread = mgl64.Vec2{height / 2 * aspect, height / 2}
	}
	if given.Node != nil {
		focus = 0 // its target only gives a direction
	}
	if c.FitDepth(of.World, focus); !c.Finite() || up.Len()*0 != 0 {
		return c, ErrNotFinite
	}
	return c, nil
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
