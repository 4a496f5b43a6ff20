//go:build !nowindow

package viewer

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/engine/window"
	"github.com/fogbow-engine/fogbow/engine/window/camera"
)

const (
	dragDegrees = 0.4  // for each point that the mouse moves
	keyDegrees  = 60   // a second
	notchFactor = 0.88 // on the distance, for each notch of the wheel
	thrust      = 0.25 // of the orbit's distance, a second, each second
)

// A rig is the user's camera. The zero rig leaves the scene's own in charge.
type rig struct {
	taken, flying bool
	steering      bool         // a key is held
	orbit         camera.Orbit // in flight, as it was left
	flight        camera.Flight
	height        float64 // what is seen from top to bottom, as a share of the orbit's distance
}

func framesItself(c scene.Camera) bool {
	return c.Position == c.Target && c.Node == nil && len(c.Path) == 0 && c.Orbit == 0
}

// takeCamera starts the rig from where the scene's camera is now.
func (v *Viewer) takeCamera() {
	if !v.rig.taken {
		v.placeRig(v.content.Scene.Camera)
	}
}

// placeRig puts the rig where a camera would be now.
func (v *Viewer) placeRig(like scene.Camera) {
	s := v.content.Scene
	defer func(c scene.Camera) { s.Camera = c }(s.Camera)
	s.Camera = like
	c, err := v.window.Renderer().Camera(s, v.time)
	if err != nil {
		return // drawing reports it
	}
	o := camera.Orbit{Eye: c.Eye, Target: c.Target, Up: like.Up}
	if like.Node != nil || c.Eye == c.Target { // it has no target, so take the middle of what it sees
		o.Target = c.Eye.Add(c.Forward.Mul(min((c.Near+c.Far)/2, 1000*c.Near)))
	}
	r := &v.rig
	r.taken, r.orbit, r.flight, r.height = true, o, o.Flight(), 2*c.Spread[1]
	if c.Orthographic {
		r.height /= o.Distance()
	}
}

// pose returns the lens of a camera where the rig is.
func (r *rig) pose(c scene.Camera) scene.Camera {
	c.Position, c.Target, c.Up = r.orbit.Eye, r.orbit.Target, r.orbit.Up
	if f := &r.flight; r.flying {
		c.Position, c.Target, c.Up = f.Position, f.Position.Add(f.Forward().Mul(r.orbit.Distance())), f.Up()
	}
	if c.Orbit, c.Path, c.Node = 0, nil, nil; c.Orthographic {
		c.Height = r.height * r.orbit.Distance()
	}
	return c
}

func (r *rig) apply(c *Content) {
	if r.taken {
		c.Scene.Camera = r.pose(c.Scene.Camera)
	}
}

func (r *rig) moving() bool { return r.steering || r.flying && r.flight.Speed != 0 }

// steer follows the keys that are held.
func (v *Viewer) steer(in *window.Input) {
	held := func(plus, minus string) (sum float64) {
		if slices.Contains(in.Held, plus) {
			sum++
		}
		if slices.Contains(in.Held, minus) {
			sum--
		}
		return sum
	}
	r := &v.rig
	up, left, roll, ahead := held("up", "down"), held("left", "right"), held("q", "e"), held("w", "s")
	if r.steering = up != 0 || left != 0 || ahead != 0 || r.flying && roll != 0; r.steering {
		v.takeCamera()
	}
	switch {
	case r.flying:
		r.flight.Advance(camera.Controls{
			Pitch: up * keyDegrees, Yaw: left * keyDegrees, Roll: roll * keyDegrees, Acceleration: ahead * thrust * r.orbit.Distance(),
		}, in.Elapsed)
	case r.steering:
		r.orbit.Turn(-left*keyDegrees*in.Elapsed, up*keyDegrees*in.Elapsed)
		r.orbit.Zoom(math.Exp(-ahead * in.Elapsed))
	}
}

func (v *Viewer) drag(e window.Event) {
	v.takeCamera()
	r, turn := &v.rig, e.By.Mul(dragDegrees/v.window.Scale())
	switch pan := e.Button != window.Left || e.Shift; {
	case r.flying && pan:
		r.flight.Turn(0, 0, -turn[0])
	case r.flying:
		r.flight.Turn(-turn[1], -turn[0], 0)
	case pan: // what is as far as the target stays under the mouse
		by := e.By.Mul(r.height * r.orbit.Distance() / float64(max(v.window.Size().Y, 1)))
		r.orbit.Pan(-by[0], by[1])
	default:
		r.orbit.Turn(-turn[0], turn[1])
	}
}

func (v *Viewer) scroll(notches float64) {
	v.takeCamera()
	if r := &v.rig; r.flying {
		r.flight.Speed += notches * thrust / 4 * r.orbit.Distance()
	} else {
		r.orbit.Zoom(math.Pow(notchFactor, notches))
	}
}

// click names what a pixel shows. With Control, the orbit then goes round that point.
func (v *Viewer) click(e window.Event) {
	s := v.content.Scene
	if e.Button != window.Left || !e.At.In(image.Rectangle{Max: s.Output.Size}) || v.options.Update != nil && !e.Control {
		return // a plain click is the program's
	}
	hit, err := v.window.Renderer().Pick(s, v.time, e.At)
	if err != nil || hit.Object == nil {
		return
	}
	name := ""
	for o := hit.Object; o != nil && name == ""; o = o.Parent() {
		name = o.Name
	}
	if name = cmp.Or(name, "An object"); hit.Object.Instances() != nil {
		name += fmt.Sprint(", instance ", hit.Instance)
	}
	p := hit.Position
	v.say(fmt.Sprintf("%s at [%.3f, %.3f, %.3f]", name, p[0], p[1], p[2]))
	if r := &v.rig; e.Control && !r.flying {
		v.takeCamera()
		by := p.Sub(r.orbit.Target)
		r.orbit.Eye, r.orbit.Target = r.orbit.Eye.Add(by), p
	}
}

func (v *Viewer) toggleFlight() {
	v.takeCamera()
	r := &v.rig
	if r.flying {
		c := r.pose(scene.Camera{})
		r.orbit.Eye, r.orbit.Target = c.Position, c.Target
	}
	r.flight, r.flying = r.orbit.Flight(), !r.flying && r.taken
	v.say(choose(r.flying, "Flight: arrows, q and e turn; w and s change speed", "Orbit"))
}

func (v *Viewer) frameAll() {
	c := v.content.Scene.Camera
	v.placeRig(scene.Camera{Up: v.content.camera.Up, FOV: c.FOV, Orthographic: c.Orthographic})
}

func (v *Viewer) resetCamera() {
	v.rig, v.content.Scene.Camera = rig{}, v.content.camera
}

// currentCamera returns a camera that stands still where the picture is taken from.
func (v *Viewer) currentCamera() scene.Camera {
	defer func(r rig) { v.rig = r }(v.rig)
	v.takeCamera()
	c := v.rig.pose(v.content.Scene.Camera)
	if c.Up == (mgl64.Vec3{1: 1}) {
		c.Up = mgl64.Vec3{}
	}
	return c
}
