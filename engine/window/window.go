//go:build !nowindow

package window

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"
	"sync"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// maxSide is the most that X11 allows.
const maxSide = 1<<15 - 1

// Options configures [Open]. Nil is the same as the zero Options.
type Options struct {
	Title   string      // empty: "fogbow"
	Size    image.Point // in pixels; zero: 1280x720
	NoVSync bool        // show frames as fast as they are drawn
	Overlay Overlay     // may be nil
	Scale   float64     // of the overlay, in pixels to a point; zero: the screen's

	// Renderer configures the window's renderer. Its Device must be nil: the window opens one that can present.
	Renderer engine.Options
}

// An Overlay draws boxes and text over the picture. Package passes/overlay has one. Places are in pixels from
// the top left, and colours are as the screen shows them.
type Overlay interface {
	// Step returns the step that draws what has been added since Reset.
	Step() engine.Step
	// Reset removes everything, and sets the size of text, in pixels to a point.
	Reset(scale float64)
	// Box adds a rectangle with rounded corners.
	Box(r image.Rectangle, radius int, c color.NRGBA)
	// Text adds a line of text, by its top left corner.
	Text(at image.Point, text string, c color.NRGBA)
	// Measure returns the width of a line of text, and the distance to the next line.
	Measure(text string) image.Point
}

// A Canvas is an overlay that draws more. That of passes/overlay is one.
type Canvas interface {
	Overlay
	// Line adds a line with round ends.
	Line(from, to mgl64.Vec2, width float64, c color.NRGBA)
	// Image adds a picture, stretched over a rectangle.
	Image(r image.Rectangle, img image.Image)
	// SizedText is Text with a size in points, and MeasureSized is Measure.
	SizedText(at image.Point, text string, size float64, c color.NRGBA)
	MeasureSized(text string, size float64) image.Point
	// Label adds a line of text that stands on a point of the scene, as the frame's camera sees that.
	Label(at mgl64.Vec3, text string, size float64, c color.NRGBA)
}

// A Window is a renderer whose pictures are shown on the screen.
type Window struct {
	glfw      *glfw.Window
	device    *graph.Device
	swapchain *graph.Swapchain
	renderer  *engine.Renderer
	recipe    *engine.Recipe
	options   Options

	shape      shape
	presenting bool
	frame      graph.Frame
	period     time.Duration // to keep between frames, where the driver does not
	due        time.Time
	input      collector

	mu     sync.Mutex // keeps Wake and Close apart
	closed bool
}

// shape is what the graph is built for.
type shape struct {
	size   image.Point
	misses int // a frame is missed if the swapchain has changed under the graph
}

// Open opens a window whose renderer follows recipe, which is usually passes.Standard(). Where there is no
// screen, the error is [ErrNoDisplay].
func Open(recipe *engine.Recipe, opts *Options) (*Window, error) {
	w := new(Window)
	if opts != nil {
		w.options = *opts
	}
	size := cmp.Or(w.options.Size, image.Pt(1280, 720))
	switch scale := w.options.Scale; {
	case min(size.X, size.Y) < 1 || max(size.X, size.Y) > maxSide:
		return nil, fmt.Errorf("a window cannot be %dx%d: each side must be from 1 to %d", size.X, size.Y, maxSide)
	case scale != 0 && !(scale >= 0.5 && scale <= 8):
		return nil, fmt.Errorf("the overlay's scale is %v, but must be from 0.5 to 8", scale)
	case w.options.Renderer.Device != nil:
		return nil, errors.New("a window opens a device of its own: choose it with Renderer.Open")
	}
	if err := startGLFW(); err != nil {
		return nil, err
	}
	if err := w.open(recipe, size); err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

func (w *Window) open(recipe *engine.Recipe, size image.Point) (err error) {
	var rate int
	if w.glfw, rate, err = createWindow(cmp.Or(w.options.Title, "fogbow"), size); err != nil {
		return err
	}
	opts := w.options.Renderer
	if w.device, w.swapchain, err = graph.OpenWindow(opts.Open, surfaceMaker{w.glfw}); err != nil {
		return err
	}
	if opts.Device, opts.BackgroundCompile = w.device, true; !w.options.NoVSync && w.device.Info().Tuning.PaceFrames {
		w.period = time.Second / time.Duration(rate)
	}
	if w.renderer, err = engine.NewRenderer(recipe, &opts); err != nil {
		return err
	}
	w.input.listen(w.glfw)
	w.resetOverlay()
	w.glfw.Show()
	return w.SetRecipe(recipe)
}

// Close closes the window with its renderer. Under validation, any message of the layer comes back as an
// error. Closing again does nothing.
func (w *Window) Close() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.closed {
		return nil
	}
	w.closed = true
	if w.renderer != nil {
		_ = w.renderer.Close() // the device says the same, and more
	}
	err := w.device.Close()
	if w.glfw != nil {
		w.glfw.Destroy()
	}
	stopGLFW()
	return err
}

// Renderer returns the window's renderer, for its settings, timings, debug lines and picking. What it draws
// outside [Window.Draw] is not shown. Change its recipe with [Window.SetRecipe].
func (w *Window) Renderer() *engine.Renderer { return w.renderer }

// Overlay returns the overlay that the window was opened with. Each Draw shows what it holds, and empties it.
func (w *Window) Overlay() Overlay { return w.options.Overlay }

// Recipe returns the recipe that was last given, without the window's own steps.
func (w *Window) Recipe() *engine.Recipe { return w.recipe }

// SetRecipe makes the renderer follow recipe, then draw the overlay and present the picture.
func (w *Window) SetRecipe(recipe *engine.Recipe) error {
	if recipe == nil {
		return w.renderer.SetRecipe(nil)
	}
	whole := *recipe
	if whole.Steps = slices.Clone(recipe.Steps); w.options.Overlay != nil {
		whole.Steps = append(whole.Steps, w.options.Overlay.Step())
	}
	whole.Steps = append(whole.Steps, engine.Step{Name: "present", Late: true, Build: w.buildPresent})
	err := w.renderer.SetRecipe(&whole)
	if err == nil {
		w.recipe = recipe
	}
	return err
}

func (w *Window) buildPresent(b *engine.Builder) error {
	if !b.Float() {
		engine.Depend(b, func(*engine.Frame) shape { return w.shape })
		b.Graph().Present(b.Image("color"), w.swapchain).When(func() bool { return w.presenting })
	}
	return nil
}

// SetTitle changes the title.
func (w *Window) SetTitle(title string) {
	if !w.closed {
		w.glfw.SetTitle(title)
	}
}

// Size returns the size in pixels, which is zero while the window is minimised.
func (w *Window) Size() image.Point {
	if w.closed || w.input.minimised {
		return image.Point{}
	}
	return w.input.size
}

// Scale returns the pixels to a point: 2 on many a dense screen.
func (w *Window) Scale() float64 { return cmp.Or(w.options.Scale, w.input.scale) }

// Draw sets the output size of s to the window's, draws s at time t with the overlay, and shows the picture.
// While the window is minimised it does nothing. After an error the last picture stays, and Draw may be called again.
func (w *Window) Draw(s *scene.Scene, t float64) error {
	if w.closed {
		return engine.ErrClosed
	}
	defer w.resetOverlay()
	if w.hidden() {
		return nil
	}
	size, err := w.swapchain.Fit(w.Size(), !w.options.NoVSync)
	if err != nil || size == (image.Point{}) {
		return err
	}
	if w.shape.size = size; s != nil {
		s.Output.Size = size
	}
	w.presenting = true
	w.frame, err = w.renderer.Draw(s, t)
	if w.presenting = false; err == nil && w.swapchain.Missed() {
		w.shape.misses++
	}
	w.pace()
	return err
}

// Frame returns the frame that the last Draw has started, for the read-backs of a recipe's steps.
func (w *Window) Frame() graph.Frame { return w.frame }

// CaptureCursor hides the cursor and keeps it in the window, or lets it go. [Input.Motion] then has no bounds.
func (w *Window) CaptureCursor(captured bool) {
	if w.closed {
		return
	}
	mode := glfw.CursorNormal
	if captured {
		mode = glfw.CursorDisabled
	}
	w.glfw.SetInputMode(glfw.CursorMode, mode)
	w.input.cursor = mgl64.Vec2{}
	w.input.cursor[0], w.input.cursor[1] = w.glfw.GetCursorPos()
	w.input.cursor = w.input.cursor.Mul(w.input.density) // the jump is no motion
}

// Canvas returns the overlay if it is a [Canvas], and else nil.
func (w *Window) Canvas() Canvas {
	c, _ := w.options.Overlay.(Canvas)
	return c
}

func (w *Window) hidden() bool { return min(w.Size().X, w.Size().Y) < 1 }

func (w *Window) resetOverlay() {
	if o := w.options.Overlay; o != nil {
		o.Reset(w.Scale())
	}
}

// pace keeps a software driver, which does not wait for the screen, from drawing frames that nobody sees.
func (w *Window) pace() {
	if now := time.Now(); w.due.After(now) {
		time.Sleep(w.due.Sub(now))
	} else {
		w.due = now
	}
	w.due = w.due.Add(w.period)
}

// Poll returns what has happened since the last Poll or Wait; the next one overwrites it. It returns at once,
// unless the window is minimised: then it is Wait, so that a loop rests by itself.
func (w *Window) Poll() *Input { return w.gather(false) }

// Wait is like Poll, but first sleeps until something happens or Wake is called. It is for when nothing moves.
func (w *Window) Wait() *Input { return w.gather(true) }

func (w *Window) gather(wait bool) *Input {
	if w.closed {
		return &Input{Closed: true}
	}
	in := w.input.begin()
	in.Redraw = in.Redraw || w.swapchain.Missed() || w.renderer.Incomplete()
	if w.hidden() || wait && !in.Redraw && !w.input.woken.Load() {
		glfw.WaitEvents()
		w.input.last = time.Now()
	} else {
		glfw.PollEvents()
	}
	in.Gamepads = appendGamepads(in.Gamepads)
	w.input.woken.Store(false)
	if w.input.rescaled {
		w.input.rescaled = false
		w.resetOverlay()
	}
	return in
}

// Wake makes the current or the next Wait return. Any goroutine may call it, even after Close.
func (w *Window) Wake() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.closed {
		w.input.woken.Store(true)
		glfw.PostEmptyEvent()
	}
}
