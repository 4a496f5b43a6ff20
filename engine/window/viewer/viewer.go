//go:build !nowindow

package viewer

import (
	"context"
	"errors"
	"io"
	"os"
	"time"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/engine/window"
)

const (
	// restDelay is how long the picture must stand still before the viewer does what can wait.
	restDelay  = 250 * time.Millisecond
	noticeTime = 2 * time.Second
)

// Options configures [New]. Nil is the same as the zero Options.
type Options struct {
	// Update is called before each frame, with the input and the scene's time. It may change the scene, pick,
	// and add debug lines or text for that frame. With it the viewer rests only while paused. An error ends Run.
	Update func(in *window.Input, t float64) error

	// Reference, unless it is nil, is a recipe that the key k switches to, such as the path tracer's. The scene's clock
	// then stops, and the viewer draws its Warmup frames after each change.
	Reference *engine.Recipe

	Time     float64 // of the scene, at the start
	Paused   bool
	NoPanels bool // start with the panels hidden, and without the hint about h

	Screenshots string          // the folder that they are saved in; empty: the current one
	Output      io.Writer       // for the camera's YAML and the names of screenshots; nil: standard output
	Report      func(err error) // is told of each mistake that the window shows; may be nil
}

// A Viewer shows a scene in a window, and lets the user move through it and inspect it.
type Viewer struct {
	window  *window.Window
	options Options

	content  *Content
	fallback *Content // the one before, while content may yet fail
	proven   bool     // something has been drawn
	failed   bool     // and now nothing can be
	retrying bool
	blank    *engine.Recipe
	files    reloader
	rig      rig
	stats    stats
	untimed  graph.CompileOptions // as they were before the panels were shown
	tuner    tuner

	inspector inspector
	recording *recording

	time      float64
	paused    bool
	timed     bool // a shader of the user's has been seen to follow the clock
	frames    int  // to draw before resting
	restAt    time.Time
	alarm     *time.Timer
	shoot     bool
	referring bool // Options.Reference is shown
	quitting  bool

	panels, help bool
	mistake      error
	notice       string
	noticeEnds   time.Time // zero until it has been shown, which may take a slow frame
}

// New returns a viewer of c in w. The window stays the caller's to close, after the viewer.
// Without an overlay in w there are no panels or messages on the screen.
func New(w *window.Window, c *Content, opts *Options) (*Viewer, error) {
	if w == nil || c == nil || c.Scene == nil {
		return nil, errors.New("a viewer needs a window and a scene")
	}
	v := &Viewer{window: w, blank: blankRecipe(), alarm: time.AfterFunc(time.Hour, w.Wake)}
	if opts != nil {
		v.options = *opts
	}
	if v.options.Output == nil {
		v.options.Output = os.Stdout
	}
	v.time, v.paused = v.options.Time, v.options.Paused
	if err := v.show(c); err != nil {
		return nil, errors.Join(err, v.Close())
	}
	if v.setPanels(!v.options.NoPanels); v.panels {
		v.say("Press h for help")
	}
	v.startWatching(c)
	return v, nil
}

// Close stops watching files.
func (v *Viewer) Close() error {
	v.alarm.Stop()
	return v.files.close()
}

// Scene returns the scene that is shown, which each reload replaces.
func (v *Viewer) Scene() *scene.Scene { return v.content.Scene }

// Run runs the loop until the user closes the window or ctx is done, which is no error. It may be called again.
// A first frame that cannot be drawn is an error; later mistakes are shown in the window.
func (v *Viewer) Run(ctx context.Context) error {
	defer context.AfterFunc(ctx, v.window.Wake)()
	for v.quitting = false; ctx.Err() == nil && !v.quitting; {
		next := v.window.Wait
		if v.Busy() {
			next = v.window.Poll
		}
		if err := v.Step(next()); err != nil {
			return err
		}
	}
	return nil
}

// Busy reports whether the next Step will draw even if nothing happens. If not, a loop may Wait.
func (v *Viewer) Busy() bool {
	return v.frames > 0 || v.running() || v.rig.moving() || v.recording != nil
}

// Step is one turn of Run, for a program that keeps the loop itself: it acts on in, and draws a frame if one is
// due. If the user has asked to leave, it sets in.Closed.
func (v *Viewer) Step(in *window.Input) error {
	if v.running() {
		v.time += in.Elapsed
	}
	v.reload()
	for _, e := range in.Events {
		v.handle(in, e)
	}
	if v.steer(in); v.recording != nil {
		v.record(in.Elapsed, false)
	}
	if v.inspector.on() && v.inspector.cursor != in.Cursor {
		v.frames = max(v.frames, 1)
	}
	v.inspector.cursor = in.Cursor
	if v.quitting = in.Closed; in.Closed || v.window.Size().X == 0 {
		return nil
	}
	if in.Redraw || len(in.Events) > 0 {
		v.retry()
		v.changed()
	} else if v.running() || v.rig.moving() || v.recording != nil {
		v.changed()
	}
	v.keepTime()
	defer v.setAlarm()
	if v.frames == 0 {
		return nil
	}
	v.frames--
	v.rig.apply(v.content)
	if v.options.Update != nil {
		if err := v.options.Update(in, v.time); err != nil {
			return err
		}
	}
	if v.shoot {
		v.shoot = false
		v.screenshot()
		return nil // that frame has used up the debug lines, so the one that is shown starts afresh
	}
	err := v.draw()
	if v.noticeEnds.IsZero() {
		v.noticeEnds = time.Now().Add(noticeTime)
	}
	return err
}

// running reports whether the scene's clock runs and matters.
func (v *Viewer) running() bool {
	return !v.paused && !v.failed && !v.referring && (v.options.Update != nil || v.timed || v.content.moves())
}

// changed asks for as many frames as the picture needs to settle.
func (v *Viewer) changed() {
	v.frames = max(v.frames, 1+v.window.Recipe().Warmup)
	v.restAt, v.inspector.repainted = time.Now().Add(restDelay), false
}

// keepTime does what has fallen due.
func (v *Viewer) keepTime() {
	now := time.Now()
	if v.notice != "" && !v.noticeEnds.IsZero() && now.After(v.noticeEnds) {
		v.notice, v.frames = "", max(v.frames, 1)
	}
	if !v.restAt.IsZero() && v.frames == 0 && now.After(v.restAt) {
		v.restAt = time.Time{}
		v.timed = v.timed || !v.paused && !v.failed && v.followsClock()
		if v.panels {
			v.frames = 2 // one to time, and one to show that
		}
	}
}

// setAlarm ends the wait when something falls due.
func (v *Viewer) setAlarm() {
	switch {
	case !v.restAt.IsZero():
		v.alarm.Reset(time.Until(v.restAt))
	case v.notice != "" && !v.noticeEnds.IsZero():
		v.alarm.Reset(time.Until(v.noticeEnds))
	}
}

// say shows a notice for a moment.
func (v *Viewer) say(notice string) {
	v.notice, v.noticeEnds = notice, time.Time{}
	v.changed()
}

// complain shows a mistake until it is mended or dismissed.
func (v *Viewer) complain(err error) {
	if v.options.Report != nil && (v.mistake == nil || v.mistake.Error() != err.Error()) {
		v.options.Report(err)
	}
	v.mistake = err
	v.changed()
}
