//go:build !nowindow

package window

import (
	"github.com/go-gl/glfw/v3.3/glfw"
	"github.com/go-gl/mathgl/mgl64"
)

// A Gamepad is the state of a controller, in the layout of an Xbox one.
type Gamepad struct {
	Slot int // from 0 to 15; it stays while the controller is connected

	// The sticks run from -1 to 1, with Y up. Near the middle, where they drift, they are zero.
	LeftStick, RightStick     mgl64.Vec2
	LeftTrigger, RightTrigger float64 // from 0 to 1

	A, B, X, Y              bool
	LeftBumper, RightBumper bool
	LeftThumb, RightThumb   bool
	Back, Start, Guide      bool
	Up, Right, Down, Left   bool
}

func appendGamepads(pads []Gamepad) []Gamepad {
	for j := glfw.Joystick1; j <= glfw.JoystickLast; j++ {
		if !j.IsGamepad() {
			continue
		}
		if state := j.GetGamepadState(); state != nil {
			pads = append(pads, gamepadOf(int(j), state))
		}
	}
	return pads
}

func gamepadOf(slot int, s *glfw.GamepadState) Gamepad {
	down := func(b glfw.GamepadButton) bool { return s.Buttons[b] == glfw.Press }
	return Gamepad{
		Slot: slot, LeftStick: stick(s.Axes[glfw.AxisLeftX], s.Axes[glfw.AxisLeftY]), RightStick: stick(s.Axes[glfw.AxisRightX], s.Axes[glfw.AxisRightY]),
		LeftTrigger: float64(s.Axes[glfw.AxisLeftTrigger]+1) / 2, RightTrigger: float64(s.Axes[glfw.AxisRightTrigger]+1) / 2,
		A: down(glfw.ButtonA), B: down(glfw.ButtonB), X: down(glfw.ButtonX), Y: down(glfw.ButtonY),
		LeftBumper: down(glfw.ButtonLeftBumper), RightBumper: down(glfw.ButtonRightBumper),
		LeftThumb: down(glfw.ButtonLeftThumb), RightThumb: down(glfw.ButtonRightThumb),
		Back: down(glfw.ButtonBack), Start: down(glfw.ButtonStart), Guide: down(glfw.ButtonGuide),
		Up: down(glfw.ButtonDpadUp), Right: down(glfw.ButtonDpadRight), Down: down(glfw.ButtonDpadDown), Left: down(glfw.ButtonDpadLeft),
	}
}

func stick(x, y float32) mgl64.Vec2 {
	const deadZone = 0.15
	v := mgl64.Vec2{float64(x), -float64(y)}
	if v.Len() <= deadZone {
		return mgl64.Vec2{}
	}
	return v.Normalize().Mul((min(v.Len(), 1) - deadZone) / (1 - deadZone))
}
