//go:build !nowindow

package window

import (
	"fmt"
	"image"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
	"github.com/go-gl/mathgl/mgl64"
)

// Input is what has happened since the last look.
type Input struct {
	Closed  bool        // the user has asked to close the window
	Redraw  bool        // the picture is missing or of the wrong size
	Elapsed float64     // seconds, without those spent asleep in Wait
	Events  []Event     // in order
	Held    []string    // the keys that are down, or were for a moment, named as in Event.Key; also "shift", "control" and "alt"
	Cursor  image.Point // the pixel under the mouse

	Changes  []Event    // each KeyDown, KeyUp, ButtonDown and ButtonUp, in order
	Buttons  [3]bool    // whether each Button is down
	Motion   mgl64.Vec2 // of the mouse, in pixels
	Gamepads []Gamepad  // that are connected. They do not end a Wait
}

// Holds reports whether a key is among those Held.
func (in *Input) Holds(key string) bool { return slices.Contains(in.Held, key) }

// Pressed reports whether a key has gone down. Repeats do not count.
func (in *Input) Pressed(key string) bool { return in.changed(KeyDown, key) }

// Released reports whether a key has come up.
func (in *Input) Released(key string) bool { return in.changed(KeyUp, key) }

func (in *Input) changed(kind EventKind, key string) bool {
	return slices.ContainsFunc(in.Changes, func(e Event) bool { return e.Kind == kind && e.Key == key })
}

// An EventKind says what the user did.
type EventKind uint8

// The kinds of event.
const (
	Press  EventKind = iota + 1 // pressed Key
	Click                       // pressed and released Button, without moving
	Drag                        // moved the mouse By so many pixels, with Button held since it was At
	Scroll                      // turned the wheel By so many notches: Y is positive away from the user
	Drop                        // dropped the file at Path on the window

	// These are in [Input.Changes].
	KeyDown    // pressed Key, which may be "shift", "control" or "alt"
	KeyUp      // released it
	ButtonDown // pressed Button
	ButtonUp   // released it
)

// A Button is one of the mouse's.
type Button uint8

// The buttons.
const (
	Left Button = iota
	Right
	Middle
)

// An Event is one thing that the user did. Its kind says which fields are set.
type Event struct {
	Kind EventKind

	// Key is what is printed on it, in lower case: "a", "7", "-". Others are "space", "tab", "enter", "escape",
	// "backspace", "delete", "left", "right", "up", "down", "home", "end", "pageup", "pagedown" and "f1" to "f12".
	Key    string
	Repeat bool // the key is being held

	Button         Button
	Shift, Control bool
	At             image.Point // a pixel
	By             mgl64.Vec2
	Path           string
}

// A collector turns GLFW's callbacks into an Input.
type collector struct {
	Input
	size      image.Point
	scale     float64
	density   float64 // pixels to one of the cursor's units
	minimised bool
	rescaled  bool
	looked    bool
	woken     atomic.Bool
	last      time.Time

	down   []heldKey
	cursor mgl64.Vec2
	grips  [3]grip
}

// A heldKey has a code as well as a name, since a keyboard has two Shift keys.
type heldKey struct {
	name string
	code int
}

// A grip is a button that is held.
type grip struct {
	event    Event
	from     mgl64.Vec2 // where the last Drag ended
	dragging bool
}

func (c *collector) listen(w *glfw.Window) {
	measure := func() {
		c.size, c.Redraw = image.Pt(w.GetFramebufferSize()), true
		points, _ := w.GetSize()
		c.density = float64(max(c.size.X, 1)) / float64(max(points, 1))
	}
	rescale := func(_ *glfw.Window, x, _ float32) {
		c.scale, c.rescaled, c.Redraw = min(max(float64(x), 1), 8), true, true
	}
	measure()
	x, y := w.GetContentScale()
	rescale(w, x, y)
	c.last = time.Now()

	w.SetFramebufferSizeCallback(func(*glfw.Window, int, int) { measure() })
	w.SetContentScaleCallback(rescale)
	w.SetRefreshCallback(func(*glfw.Window) { c.Redraw = true })
	w.SetIconifyCallback(func(_ *glfw.Window, minimised bool) { c.minimised, c.Redraw = minimised, true })
	w.SetCloseCallback(func(*glfw.Window) { c.Closed = true })
	w.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, code int, action glfw.Action, mods glfw.ModifierKey) {
		c.key(heldKey{keyName(key, code), code}, action, mods)
	})
	w.SetCursorPosCallback(func(_ *glfw.Window, x, y float64) { c.move(mgl64.Vec2{x, y}.Mul(c.density)) })
	w.SetMouseButtonCallback(func(_ *glfw.Window, b glfw.MouseButton, action glfw.Action, mods glfw.ModifierKey) {
		if int(b) < len(c.grips) {
			c.button(Button(b), action == glfw.Press, mods)
		}
	})
	w.SetScrollCallback(func(_ *glfw.Window, x, y float64) {
		c.Events = append(c.Events, Event{Kind: Scroll, At: c.Cursor, By: mgl64.Vec2{x, y}})
	})
	w.SetDropCallback(func(_ *glfw.Window, paths []string) {
		for _, path := range paths {
			c.Events = append(c.Events, Event{Kind: Drop, At: c.Cursor, Path: path})
		}
	})
	left, top := w.GetCursorPos()
	c.move(mgl64.Vec2{left, top}.Mul(c.density))
}

// begin forgets what the last look has reported.
func (c *collector) begin() *Input {
	now := time.Now()
	c.Input = Input{
		Redraw: !c.looked, Elapsed: now.Sub(c.last).Seconds(), Cursor: c.Cursor,
		Events: c.Events[:0], Held: c.Held[:0], Changes: c.Changes[:0], Buttons: c.Buttons, Gamepads: c.Gamepads[:0],
	}
	for _, key := range c.down {
		c.hold(key.name)
	}
	c.last, c.looked = now, true
	return &c.Input
}

func modified(e Event, mods glfw.ModifierKey) Event {
	e.Shift, e.Control = mods&glfw.ModShift != 0, mods&(glfw.ModControl|glfw.ModSuper) != 0
	return e
}

func (c *collector) hold(name string) {
	if !c.Holds(name) {
		c.Held = append(c.Held, name)
	}
}

func (c *collector) key(key heldKey, action glfw.Action, mods glfw.ModifierKey) {
	if key.name == "" {
		return
	}
	e := modified(Event{Kind: KeyUp, Key: key.name, At: c.Cursor}, mods)
	if c.down = slices.DeleteFunc(c.down, func(k heldKey) bool { return k.code == key.code }); action == glfw.Release {
		c.Changes = append(c.Changes, e)
		return
	}
	c.down = append(c.down, key)
	c.hold(key.name)
	if e.Kind = KeyDown; action == glfw.Press {
		c.Changes = append(c.Changes, e)
	}
	if e.Kind, e.Repeat = Press, action == glfw.Repeat; key.name != "shift" && key.name != "control" && key.name != "alt" {
		c.Events = append(c.Events, e)
	}
}

func (c *collector) button(b Button, pressed bool, mods glfw.ModifierKey) {
	g, change := &c.grips[b], modified(Event{Kind: ButtonUp, Button: b, At: c.Cursor}, mods)
	if c.Buttons[b] = pressed; pressed {
		change.Kind = ButtonDown
	}
	if c.Changes = append(c.Changes, change); pressed {
		*g = grip{event: modified(Event{Kind: Drag, Button: b, At: c.Cursor}, mods), from: c.cursor}
		return
	}
	if g.event.Kind == Drag && !g.dragging {
		g.event.Kind = Click
		c.Events = append(c.Events, g.event)
	}
	*g = grip{}
}

func (c *collector) move(to mgl64.Vec2) {
	const tremor = 3 // points that a hand may slip in a click
	c.Motion = c.Motion.Add(to.Sub(c.cursor))
	c.cursor, c.Cursor = to, image.Pt(int(math.Floor(to[0])), int(math.Floor(to[1])))
	for i := range c.grips {
		g := &c.grips[i]
		if by := to.Sub(g.from); g.event.Kind == Drag && (g.dragging || by.Len() > tremor*c.scale) {
			g.event.By, g.from, g.dragging = by, to, true
			c.Events = append(c.Events, g.event)
		}
	}
}

// keyName follows the keyboard's layout where that is Latin. Otherwise, and for digits, it goes by the
// key's place on a US keyboard.
func keyName(key glfw.Key, code int) string {
	switch {
	case key >= glfw.Key0 && key <= glfw.Key9:
		return string(rune(key))
	case key >= glfw.KeyKP0 && key <= glfw.KeyKP9:
		return string(rune('0' + key - glfw.KeyKP0))
	case key > glfw.KeySpace && key <= glfw.KeyGraveAccent:
		if name := glfw.GetKeyName(key, code); len(name) == 1 {
			key = glfw.Key(name[0])
		}
		if key >= 'A' && key <= 'Z' {
			key += 'a' - 'A'
		}
		return string(rune(key))
	case key >= glfw.KeyF1 && key <= glfw.KeyF12:
		return fmt.Sprint("f", int(key-glfw.KeyF1)+1)
	}
	return map[glfw.Key]string{
		glfw.KeySpace: "space", glfw.KeyTab: "tab", glfw.KeyEnter: "enter", glfw.KeyKPEnter: "enter", glfw.KeyEscape: "escape",
		glfw.KeyBackspace: "backspace", glfw.KeyDelete: "delete", glfw.KeyKPAdd: "+", glfw.KeyKPSubtract: "-",
		glfw.KeyLeft: "left", glfw.KeyRight: "right", glfw.KeyUp: "up", glfw.KeyDown: "down",
		glfw.KeyHome: "home", glfw.KeyEnd: "end", glfw.KeyPageUp: "pageup", glfw.KeyPageDown: "pagedown",
		glfw.KeyLeftShift: "shift", glfw.KeyRightShift: "shift", glfw.KeyLeftControl: "control", glfw.KeyRightControl: "control",
		glfw.KeyLeftAlt: "alt", glfw.KeyRightAlt: "alt",
	}[key]
}
