package camera

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// A Flight is a camera that moves like an aircraft. It turns about its own axes, so no attitude is special,
// and it flies loops without gimbal lock.
type Flight struct {
	Position    mgl64.Vec3
	Orientation mgl64.Quat // from its own axes, -Z ahead and +Y up, to the world's; zero: they are the same
	Speed       float64    // ahead, in units a second
}

// Controls are what a pilot does, as rates.
type Controls struct {
	Pitch, Yaw, Roll float64 // degrees a second: nose up, nose left, left wing down
	Acceleration     float64 // units a second, each second
}

func (f *Flight) orientation() mgl64.Quat { return f.Orientation.Normalize() }

// Forward returns the unit vector that the camera looks along.
func (f *Flight) Forward() mgl64.Vec3 { return f.orientation().Rotate(mgl64.Vec3{2: -1}) }

// Up returns the unit vector to the top of the picture.
func (f *Flight) Up() mgl64.Vec3 { return f.orientation().Rotate(mgl64.Vec3{1: 1}) }

// Turn turns the camera where it stands, about all three of its axes at once. The signs are those of [Controls].
func (f *Flight) Turn(pitch, yaw, roll float64) {
	if turn := (mgl64.Vec3{pitch, yaw, roll}); turn.Len() > 0 {
		f.Orientation = f.orientation().Mul(mgl64.QuatRotate(mgl64.DegToRad(turn.Len()), turn.Normalize())).Normalize()
	}
}

// Advance flies for so many seconds with the controls held. It follows the exact path, a helix that widens
// with the speed, so one long step ends where many short ones do: the frame rate does not matter.
func (f *Flight) Advance(c Controls, seconds float64) {
	ahead, turn := mgl64.Vec3{2: -1}, mgl64.Vec3{c.Pitch, c.Yaw, c.Roll}
	// The path's length is v s + a s²/2 for a share s of the step.
	v, a := f.Speed*seconds, c.Acceleration*seconds*seconds
	step := ahead.Mul(v + a/2)
	if turn.Len() > 0 {
		// By Rodrigues' formula the heading is along + across cos(angle s) + aside sin(angle s).
		axis := turn.Normalize()
		along := axis.Mul(axis.Dot(ahead))
		across, aside := ahead.Sub(along), axis.Cross(ahead)
		cos, sin, rampCos, rampSin := integrals(mgl64.DegToRad(turn.Len() * seconds))
		step = along.Mul(v + a/2).Add(across.Mul(v*cos + a*rampCos)).Add(aside.Mul(v*sin + a*rampSin))
	}
	f.Position = f.Position.Add(f.orientation().Rotate(step))
	f.Speed += c.Acceleration * seconds
	f.Turn(c.Pitch*seconds, c.Yaw*seconds, c.Roll*seconds)
}

// integrals returns those of cos(x s), sin(x s), s cos(x s) and s sin(x s), for s from 0 to 1.
func integrals(x float64) (cos, sin, rampCos, rampSin float64) {
	if x2 := x * x; x2 < 1e-5 { // the closed forms cancel here, and the series are exact enough
		return 1 - x2/6, x/2 - x*x2/24, 0.5 - x2/8, x/3 - x*x2/30
	}
	s, c := math.Sincos(x)
	return s / x, (1 - c) / x, (c + x*s - 1) / (x * x), (s - x*c) / (x * x)
}
