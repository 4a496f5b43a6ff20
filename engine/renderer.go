package engine

import (
	"errors"
	"slices"
	"time"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graph/report"
	"github.com/fogbow-engine/fogbow/engine/internal/render/draw"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// ErrClosed is the error of a renderer that is used after Close.
var ErrClosed = errors.New("the renderer is closed")

// Options says where and how a renderer draws. Nil is the same as the zero Options.
type Options struct {
	// Device is the device to draw on, which stays the caller's to close. If it is nil, the renderer opens
	// one of its own with Open.
	Device *graph.Device
	Open   graph.Options

	Settings

	// BackgroundCompile lets [Renderer.Draw] go on while a GPU's driver builds new pipelines. Until they are ready,
	// surfaces keep their old pipeline, or are left out if they had none: see [Renderer.Incomplete]. New meshes, and the
	// textures of new materials, are uploaded at 16 MiB a frame, and their surfaces appear as they arrive. A captured
	// picture is always exact. A window sets it.
	BackgroundCompile bool

	// Warn is told, once each, of what makes the picture worse but does not stop it. It may be nil.
	Warn func(message string)
}

// A Renderer draws scenes. It keeps on its device what the last few frames have used.
type Renderer struct {
	ownDevice  bool
	background bool // Options.BackgroundCompile
	closed     bool
	settings   Settings
	recipe     *Recipe
	float      bool // the picture is wanted as linear floats
	next       int  // the index of the next frame

	state    *frame.State
	defaults frame.Defaults
	cache    *draw.Cache
	debug    debugDraw
	main     *Frame            // of the scene's own camera
	frames   map[string]*Frame // all views, by path; they outlast a graph, for their history
	kept     kept

	built   *built
	retired *built // the one before, while a shot of it may be read
	picker  *picker
	updates [8]update // by frame number
	unread  []Timing  // of graphs that have been replaced
	drawing time.Duration
}

// An update is the host's work on a frame before it was recorded.
type update struct {
	start time.Time
	took  time.Duration
}

// NewRenderer returns a renderer that follows recipe, which is usually passes.Standard().
func NewRenderer(recipe *Recipe, opts *Options) (*Renderer, error) {
	if opts == nil {
		opts = new(Options)
	}
	r, device := &Renderer{settings: opts.Settings, ownDevice: opts.Device == nil, background: opts.BackgroundCompile}, opts.Device
	err := r.SetRecipe(recipe)
	if err == nil && r.ownDevice {
		device, err = graph.Open(opts.Open)
	}
	if err != nil {
		return nil, err
	}
	r.state = frame.New(device, opts.Warn)
	r.cache = draw.NewCache(r.state)
	r.main = &Frame{state: r.state, table: &r.cache.Table, view: view.New(r.state, nil)}
	r.frames, r.kept = map[string]*Frame{"": r.main}, kept{}
	if err := r.defaults.Create(device); err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

// Close frees what the renderer holds, and closes its device if that is its own. Under validation, any
// message of the layer comes back as an error. Closing again does nothing.
func (r *Renderer) Close() error {
	if r.closed {
		return nil
	}
	r.closed = true
	r.built.release()
	r.retired.release()
	r.picker.release()
	r.kept.releaseBut(nil)
	r.built, r.retired, r.picker = nil, nil, nil
	r.state.Store.Release()
	r.cache.Table.Release()
	r.defaults.Release()
	if r.ownDevice {
		return r.state.Device.Close()
	}
	return r.state.Device.Err()
}

// Device returns the device that r draws on.
func (r *Renderer) Device() *graph.Device { return r.state.Device }

// Settings returns the current settings.
func (r *Renderer) Settings() Settings { return r.settings }

// SetSettings changes the settings for the next frame. Different ones compile the graph again.
func (r *Renderer) SetSettings(s Settings) {
	if s.FullDetail != r.settings.FullDetail {
		r.Forget()
	}
	r.settings = s
}

// Forget frees the meshes and textures of all scenes drawn so far, which otherwise stay for a second or two of
// frames after their last use. The next frame uploads what it needs. It is for when one large scene replaces another.
func (r *Renderer) Forget() {
	r.cache.Table.Release()
	r.state.Store.Release()
}

// Recipe returns the recipe that r follows.
func (r *Renderer) Recipe() *Recipe { return r.recipe }

// SetRecipe makes r follow a copy of recipe from the next frame on.
func (r *Renderer) SetRecipe(recipe *Recipe) error {
	if recipe == nil {
		return errors.New("a renderer needs a recipe, such as passes.Standard()")
	}
	if err := checkSteps(slices.Concat(recipe.Helpers, recipe.Steps)); err != nil {
		return err
	}
	own := *recipe
	own.Steps, own.Helpers = slices.Clone(recipe.Steps), slices.Clone(recipe.Helpers)
	r.recipe = &own
	return nil
}

// SetFrameIndex sets the number that shaders see as frame.index in the next frame; it rises by one with each.
// Jitter follows it, so a job that starts in the middle of a sequence sets it to get the same pictures.
func (r *Renderer) SetFrameIndex(index int) { r.next = index }

// SetJitter shifts the picture of all later frames by an offset in pixels, in place of the sequence that
// [Builder.Jitter] asks for. Nil undoes that.
func (r *Renderer) SetJitter(offset *mgl64.Vec2) {
	if r.state.Jitter = nil; offset != nil {
		r.state.Jitter = new(*offset)
	}
}

// Draw has the device draw s at time t, and does not wait for it or read the picture back. It only waits
// while two earlier frames are unfinished.
func (r *Renderer) Draw(s *scene.Scene, t float64) (graph.Frame, error) { return r.draw(s, t, false) }

// Wait waits until the device has finished every frame.
func (r *Renderer) Wait() error {
	if r.closed {
		return ErrClosed
	}
	return r.state.Device.Wait()
}

// Incomplete reports whether the last frame lacked a pipeline, levels of detail or a new surface, because of
// [Options.BackgroundCompile]. A program that draws only when something has changed should then draw again.
func (r *Renderer) Incomplete() bool { return r.state.Incomplete }

// Report compiles the graph for s at time t, without drawing, and describes it.
func (r *Renderer) Report(s *scene.Scene, t float64) (*report.Report, error) {
	if err := r.wait(s, t); err != nil {
		return nil, err
	}
	subject, err := r.update(s, t, false)
	if err != nil {
		return nil, err
	}
	if err := r.upload(); err != nil {
		return nil, err
	}
	if err := r.build(subject); err != nil {
		return nil, err
	}
	return r.built.executable.Report(), nil
}

// Images returns the names that [Settings.Show] could take in the last frame, besides "depth" and "fog".
func (r *Renderer) Images() (names []string) {
	for _, info := range r.ImageInfos() {
		names = append(names, info.Name)
	}
	return names
}

// ImageInfos describes the images of the last frame's graph, sorted by name.
func (r *Renderer) ImageInfos() []ImageInfo {
	if r.built == nil {
		return nil
	}
	return slices.Clone(r.built.images)
}

// A Timing says what a frame has cost.
type Timing struct {
	*graph.FrameTiming
	Start  time.Time     // when the host began with the frame, after its wait for an earlier one
	Update time.Duration // the host's work before recording: posing, uploading, culling and sorting
}

// Timings calls f for each frame whose times have come in since the last call, in order. It never waits:
// after [Renderer.Wait] it gets them all. Frames are timed if Settings.Compile.Timing is set, and f must
// not keep the FrameTiming.
func (r *Renderer) Timings(f func(Timing)) {
	for _, t := range r.unread {
		f(t)
	}
	r.unread = nil
	r.builtTimings(f)
}

// TimeDrawing returns how long all calls that draw a frame have taken so far, with their waits for earlier frames.
func (r *Renderer) TimeDrawing() time.Duration { return r.drawing }

// keepTimings saves those of a graph that is about to be replaced, which means waiting for its last frames.
func (r *Renderer) keepTimings() error {
	const maxUnread = 1 << 10
	if r.built == nil || !r.built.settings.Compile.Timing || !r.settings.Compile.Timing {
		return nil
	}
	err := r.state.Device.Wait()
	r.builtTimings(func(t Timing) {
		own := *t.FrameTiming
		own.Passes, t.FrameTiming = slices.Clone(own.Passes), &own
		r.unread = append(r.unread[max(len(r.unread)-maxUnread, 0):], t)
	})
	return err
}

func (r *Renderer) builtTimings(f func(Timing)) {
	if r.built == nil {
		return
	}
	r.built.executable.Timings(func(t *graph.FrameTiming) {
		u := r.updates[uint64(t.Frame)%uint64(len(r.updates))]
		f(Timing{t, u.start, u.took})
	})
}
