//go:build !nowindow

package window

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/engine/window/internal/xtest"
)

var testSize = image.Pt(64, 48)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// ramp has every byte in each channel, and no two channels alike.
func ramp() *image.NRGBA {
	img := image.NewNRGBA(image.Rectangle{Max: testSize})
	for i := range len(img.Pix) / 4 {
		copy(img.Pix[4*i:], []byte{byte(i), byte(3*i + 1), byte(255 - i), 255})
	}
	return img
}

func open(t *testing.T, noVSync bool) (*xtest.Display, *Window) {
	t.Helper()
	d := xtest.Start(t)
	grey := engine.Step{Name: "grey", Build: func(b *engine.Builder) error {
		b.SetImage("color", b.Pass("grey").Clear(b.Graph().Image("picture", graph.ImageDesc{Format: graph.RGBA8}), [4]float32{0.2, 0.2, 0.2, 1}))
		return nil
	}}
	w, err := Open(&engine.Recipe{Steps: []engine.Step{grey}}, &Options{
		Size: testSize, NoVSync: noVSync, Renderer: engine.Options{Open: graph.Options{Validate: true}},
	})
	check(t, err)
	t.Cleanup(func() { check(t, w.Close()) })
	return d, w
}

func awaitPicture(t *testing.T, d *xtest.Display, what string, want *image.NRGBA) {
	t.Helper()
	xtest.Until(t, func() string {
		if n := xtest.Differing(d.Grab(want.Rect.Size()), want, 0); n > 0 {
			return fmt.Sprintf("%s: %d pixels of the window differ", what, n)
		}
		return ""
	})
}

func awaitGrey(t *testing.T, d *xtest.Display, size image.Point) {
	t.Helper()
	want := image.NewNRGBA(image.Rectangle{Max: size})
	for i := range want.Pix {
		want.Pix[i] = 51
	}
	awaitPicture(t, d, "grey", want)
}

func TestBytesReachTheScreenUnchanged(t *testing.T) {
	d, w := open(t, true)
	grey := w.Recipe()
	for _, format := range []graph.Format{graph.RGBA8, graph.RGBA8SRGB, graph.BGRA8, graph.BGRA8SRGB} {
		pixels := ramp().Pix
		for i := 0; i < len(pixels) && (format == graph.BGRA8 || format == graph.BGRA8SRGB); i += 4 {
			pixels[i], pixels[i+2] = pixels[i+2], pixels[i]
		}
		texture, err := w.device.NewTexture("ramp", graph.ImageDesc{Format: format, Size: testSize})
		check(t, err)
		check(t, texture.Write(0, 0, pixels))
		check(t, w.SetRecipe(&engine.Recipe{Steps: []engine.Step{{Name: "ramp", Build: func(b *engine.Builder) error {
			b.SetImage("color", b.Graph().ImportTexture(texture))
			return nil
		}}}}))
		for range 5 { // more than there are images and semaphores
			check(t, w.Draw(scene.New(), 0))
		}
		awaitPicture(t, d, format.String(), ramp())

		check(t, w.SetRecipe(grey))
		check(t, w.Draw(scene.New(), 0))
		awaitGrey(t, d, testSize)
	}
}

func TestFrameFailsAfterAcquiring(t *testing.T) {
	d, w := open(t, false)
	_, err := w.swapchain.Fit(testSize, true)
	check(t, err)
	g := graph.New(testSize)
	img := g.AddPass("grey").Clear(g.Image("picture", graph.ImageDesc{Format: graph.BGRA8}), [4]float32{0.2, 0.2, 0.2, 1})
	g.Present(img, w.swapchain)
	var mistake error
	after := g.AddPass("after")
	after.Attach(img)
	after.Keep()
	after.Record(func(c *graph.Commands) { c.Fail(mistake) })
	e, err := w.device.Compile(g, graph.CompileOptions{})
	check(t, err)
	fail := func() {
		t.Helper()
		mistake = errors.New("on purpose")
		if _, err := e.Run(); !errors.Is(err, mistake) {
			t.Fatalf("got %v, want the pass's error", err)
		}
		mistake = nil
	}
	for range 6 { // would use up the images, if each kept one
		fail()
	}
	_, err = e.Run()
	check(t, err)
	awaitGrey(t, d, testSize)

	fail()
	_, err = w.swapchain.Fit(testSize, false) // a new swapchain, while an image is held
	check(t, err)
	fail() // and one is held at Close
}

func TestResizeAndMinimise(t *testing.T) {
	d, w := open(t, false)
	s := scene.New()
	check(t, w.Draw(s, 0))
	larger := image.Pt(200, 150)
	d.Resize(larger)
	for range 3 { // before the window has heard of it, the driver has
		check(t, w.Draw(s, 0))
	}
	xtest.Until(t, func() string {
		w.Poll()
		check(t, w.Draw(s, 0))
		if w.Size() != larger || s.Output.Size != larger {
			return fmt.Sprintf("the window is %v and the picture %v, want %v", w.Size(), s.Output.Size, larger)
		}
		return ""
	})
	awaitGrey(t, d, larger)

	w.input.minimised = true // only a window manager can do that
	check(t, w.Draw(nil, 0))
	if turns := turnsUntilWoken(w, w.Poll); turns > 10 || w.Size() != (image.Point{}) {
		t.Errorf("minimised, Poll returned %d times and the size is %v", turns, w.Size())
	}
}

// turnsUntilWoken counts how often next returns in a quiet spell. A loaded machine only makes it fewer.
func turnsUntilWoken(w *Window, next func() *Input) (turns int) {
	var over atomic.Bool
	time.AfterFunc(100*time.Millisecond, func() { over.Store(true); w.Wake() })
	for ; !over.Load(); turns++ {
		next()
	}
	return turns
}

func TestWaitRests(t *testing.T) {
	_, w := open(t, false)
	if !w.Wait().Redraw {
		t.Error("the first look does not ask for a picture")
	}
	check(t, w.Draw(scene.New(), 0))
	if turns := turnsUntilWoken(w, w.Wait); turns > 10 {
		t.Errorf("Wait returned %d times while nothing happened", turns)
	}
	check(t, w.Close())
	w.Wake()
	if !w.Wait().Closed || !errors.Is(w.Draw(scene.New(), 0), engine.ErrClosed) {
		t.Error("a closed window does not say so")
	}
}

func TestEvents(t *testing.T) {
	d, w := open(t, false)
	d.Do("mousemove 10 20 key a shift+d ctrl+Left click 3 click 4 mousedown 1 mousemove 11 20 mousemove 30 15 mouseup 1 keydown F5")
	at := image.Pt(10, 20)
	want := []Event{
		{Kind: Press, Key: "a", At: at}, {Kind: Press, Key: "d", Shift: true, At: at}, {Kind: Press, Key: "left", Control: true, At: at},
		{Kind: Click, Button: Right, At: at}, {Kind: Scroll, At: at, By: mgl64.Vec2{0, 1}},
		{Kind: Drag, At: at, By: mgl64.Vec2{20, -5}}, {Kind: Press, Key: "f5", At: image.Pt(30, 15)},
	}
	var got []Event
	xtest.Until(t, func() string {
		if got = append(got, w.Poll().Events...); len(got) < len(want) {
			return fmt.Sprintf("only these have come: %+v", got)
		}
		return ""
	})
	if !slices.Equal(got[:len(want)], want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	if held := w.Poll().Held; !slices.Equal(held, []string{"f5"}) {
		t.Errorf("held: %q, want f5", held)
	}
}

func TestRefusals(t *testing.T) {
	t.Setenv("DISPLAY", "")
	if _, err := Open(new(engine.Recipe), nil); !errors.Is(err, ErrNoDisplay) {
		t.Errorf("without a display: %v", err)
	}
	open(t, false)
	for want, opts := range map[string]Options{"cannot be 0x5": {Size: image.Pt(0, 5)}, "scale": {Scale: -1}, "open already": {}} {
		if _, err := Open(new(engine.Recipe), &opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestChangesAndMotion(t *testing.T) {
	d, w := open(t, false)
	await := func(what string, holds func(*Input) bool) {
		t.Helper()
		xtest.Until(t, func() string { return map[bool]string{false: what}[holds(w.Poll())] })
	}
	d.Do("mousemove 10 20 keydown shift keydown alt keydown ctrl mousedown 3")
	await("the modifiers and the button are held", func(in *Input) bool {
		return in.Holds("shift") && in.Holds("alt") && in.Holds("control") && in.Buttons == [3]bool{Right: true}
	})
	d.Do("mouseup 3 keyup ctrl keyup alt keyup shift key w")
	var got []string
	await("all have come up", func(in *Input) bool {
		for _, e := range in.Changes {
			got = append(got, map[EventKind]string{KeyDown: "+", KeyUp: "-", ButtonUp: "button"}[e.Kind]+e.Key)
		}
		return in.Released("w")
	})
	if want := []string{"button", "-control", "-alt", "-shift", "+w", "-w"}; !slices.Equal(got, want) || len(w.Poll().Held) > 0 {
		t.Errorf("got %q, want %q", got, want)
	}

	w.CaptureCursor(true)
	var moved mgl64.Vec2
	for i := range 12 { // farther than the screen is wide
		w.Poll()
		d.Do("mousemove_relative 20 0")
		await("the mouse has moved", func(in *Input) bool { moved = moved.Add(in.Motion); return moved[0] >= float64(20*(i+1)) })
	}
	if moved != (mgl64.Vec2{240, 0}) {
		t.Errorf("the captured mouse has moved by %v", moved)
	}
}

func TestGamepadsAreTranslated(t *testing.T) {
	state := glfw.GamepadState{Axes: [6]float32{0, -1, 0.1, 0.1, -1, 1}}
	state.Buttons[glfw.ButtonA], state.Buttons[glfw.ButtonDpadLeft] = glfw.Press, glfw.Press
	if got, want := gamepadOf(2, &state), (Gamepad{Slot: 2, LeftStick: mgl64.Vec2{0, 1}, RightTrigger: 1, A: true, Left: true}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
