package engine

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graph/report"
	"github.com/fogbow-engine/fogbow/engine/internal/clock"
	"github.com/fogbow-engine/fogbow/engine/internal/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/world"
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

	// Warn is told, once each, of what makes the picture worse but does not stop it. It may be nil.
	Warn func(message string)
}

// Settings are the options that can be changed between frames.
type Settings struct {
	// Show names what is displayed in place of the picture: "depth", "normal", "fog", "shadow:N" for light
	// N's map, or any image of the graph, with ":mip=N" and ":layer=N" if it has several.
	Show string

	// Isolate runs every pass on its own, in every frame: nothing is folded, merged or cached.
	Isolate bool

	// FullDetail draws every triangle of every mesh. Otherwise large meshes are simplified where that moves
	// them by less than half a pixel, which takes some seconds for each million triangles, once. On a
	// software device it also turns off the shortcuts in shading, which are each within about 1/255.
	FullDetail bool

	// NoFrustumCulling also draws what is out of view or hidden, and the meshlets that face away. The picture
	// must not change.
	NoFrustumCulling bool

	// Culling says whether the host or the device bins lights and culls crowds of instances.
	Culling Culling

	// Wireframe draws the edges of the triangles that the camera sees.
	Wireframe bool

	// Compile holds the graph compiler's switches, and says whether frames are timed.
	Compile graph.CompileOptions
}

// A Renderer draws scenes. It keeps on its device what the last few frames have used.
type Renderer struct {
	device    *graph.Device
	ownDevice bool
	closed    bool
	settings  Settings
	recipe    *Recipe
	warned    map[string]bool
	onWarning func(string)

	world    world.World
	store    *resident.Store
	defaults defaults
	shaders  shaderLibrary
	aids     aids
	frame    Frame
	float    bool // the picture is wanted as linear floats

	built   *built
	retired *built // the one before, while a shot of it may be read
	picker  *picker
	updates [8]update // by frame number

	fixedJitter *mgl64.Vec2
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
	r := &Renderer{device: opts.Device, settings: opts.Settings, onWarning: opts.Warn, warned: map[string]bool{}}
	if err := r.SetRecipe(recipe); err != nil {
		return nil, err
	}
	if r.device == nil {
		device, err := graph.Open(opts.Open)
		if err != nil {
			return nil, err
		}
		r.device, r.ownDevice = device, true
	}
	r.store = resident.New(r.device, r.warn)
	r.frame = Frame{r: r, info: r.device.Info()}
	if err := r.defaults.create(r.device); err != nil {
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
	r.built, r.retired, r.picker = nil, nil, nil
	r.store.Release()
	r.defaults.release()
	if r.ownDevice {
		return r.device.Close()
	}
	return r.device.Err()
}

// Device returns the device that r draws on.
func (r *Renderer) Device() *graph.Device { return r.device }

// Settings returns the current settings.
func (r *Renderer) Settings() Settings { return r.settings }

// SetSettings changes the settings for the next frame. Different ones compile the graph again.
func (r *Renderer) SetSettings(s Settings) {
	if s.FullDetail != r.settings.FullDetail {
		r.store.Release()
	}
	r.settings = s
}

// Forget frees the meshes and textures of all scenes drawn so far, which otherwise stay for a second or two of
// frames after their last use. The next frame uploads what it needs. It is for when one large scene replaces another.
func (r *Renderer) Forget() { r.store.Release() }

// Recipe returns the recipe that r follows.
func (r *Renderer) Recipe() *Recipe { return r.recipe }

// SetRecipe makes r follow a copy of recipe from the next frame on.
func (r *Renderer) SetRecipe(recipe *Recipe) error {
	if recipe == nil {
		return errors.New("a renderer needs a recipe, such as passes.Standard()")
	}
	for i, step := range slices.Concat(recipe.Helpers, recipe.Steps) {
		if step.Build == nil {
			return fmt.Errorf("step %q has no Build function", cmp.Or(step.Name, fmt.Sprint(i)))
		}
	}
	own := *recipe
	own.Steps, own.Helpers = slices.Clone(recipe.Steps), slices.Clone(recipe.Helpers)
	r.recipe = &own
	return nil
}

// SetFrameIndex sets the number that shaders see as frame.index in the next frame; it rises by one with each.
// Jitter follows it, so a job that starts in the middle of a sequence sets it to get the same pictures.
func (r *Renderer) SetFrameIndex(index int) { r.frame.next = index }

// SetJitter shifts the picture of all later frames by an offset in pixels, in place of the sequence that
// [Builder.Jitter] asks for. Nil undoes that.
func (r *Renderer) SetJitter(offset *mgl64.Vec2) {
	if r.fixedJitter = nil; offset != nil {
		r.fixedJitter = new(*offset)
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
	return r.device.Wait()
}

func (r *Renderer) draw(s *scene.Scene, t float64, read bool) (frame graph.Frame, err error) {
	start, err := r.prepare(s, t)
	if err != nil {
		return frame, err
	}
	b := r.built
	b.picture.Enable(read)
	if err := r.frame.bind(b); err != nil {
		return frame, err
	}
	for _, prepare := range b.eachFrame {
		if err := prepare(&r.frame); err != nil {
			return frame, err
		}
	}
	took := clock.Since(start)
	if frame, err = b.executable.Run(); err != nil {
		b.failed = true // its steps may believe that they have drawn what they recorded
		return frame, err
	}
	r.updates[uint64(frame)%uint64(len(r.updates))] = update{start, took}
	r.frame.finish()
	r.aids.clear()
	if b.frames++; read {
		b.readAt = b.frames
	}
	if b.frames >= 2 {
		r.retired.release()
		r.retired = nil
	}
	return frame, nil
}

// prepare poses the scene and brings the graph up to date. It returns when its waiting ended.
func (r *Renderer) prepare(s *scene.Scene, t float64) (start time.Time, err error) {
	if err := r.checkFrame(s, t); err != nil {
		return start, err
	}
	if err := r.device.Begin(); err != nil {
		return start, err
	}
	start = clock.Now()
	if s != r.frame.scene {
		clear(r.warned)
	}
	if err := r.pose(s, t); err != nil {
		return start, err
	}
	if err := r.store.Sync(&r.world, s, !r.settings.FullDetail); err != nil {
		return start, err
	}
	if r.built == nil || r.built.stale(r) {
		return start, r.rebuild()
	}
	return start, nil
}

func (r *Renderer) pose(s *scene.Scene, t float64) error {
	aids, err := r.aids.root()
	if err != nil {
		return err
	}
	r.world.Itemize = r.frame.previous.layout != 0
	if err := r.world.Update(s.Root(), aids, t); err != nil {
		return err
	}
	return r.frame.pose(s, t)
}

func (r *Renderer) checkFrame(s *scene.Scene, t float64) error {
	switch {
	case r.closed:
		return ErrClosed
	case s == nil:
		return errors.New("there is no scene to draw")
	case math.IsNaN(t) || math.IsInf(t, 0):
		return fmt.Errorf("the time is %v, which is not finite", t)
	}
	size, most := s.Output.Size, r.frame.info.Limits.MaxImageSize
	if size.X < 1 || size.Y < 1 {
		return fmt.Errorf("the picture's size is %dx%d, but each side must be at least 1", size.X, size.Y)
	}
	// Colour, depth, the finished picture and its copy for the host; a quarter is left for the scene.
	perPixel := float64(12*r.frame.samplesFor(s) + 4 + 3*4)
	if r.float {
		perPixel += 3 * (16 - 4)
	}
	room := 0.75 * float64(r.frame.info.Limits.HeapBytes) / perPixel
	fit := min(float64(most)/float64(max(size.X, size.Y)), math.Sqrt(room/(float64(size.X)*float64(size.Y))))
	if fit < 1 {
		return fmt.Errorf("a picture of %dx%d is too large for %s: the largest of that shape that fits is %dx%d",
			size.X, size.Y, r.frame.info.Name, max(int(fit*float64(size.X)), 1), max(int(fit*float64(size.Y)), 1))
	}
	return nil
}

// Report compiles the graph for s at time t, without drawing, and describes it.
func (r *Renderer) Report(s *scene.Scene, t float64) (*report.Report, error) {
	if _, err := r.prepare(s, t); err != nil {
		return nil, err
	}
	return r.built.executable.Report(), nil
}

// Images returns the names that [Settings.Show] could take in the last frame, besides "depth" and "fog".
func (r *Renderer) Images() []string {
	if r.built == nil {
		return nil
	}
	return slices.Clone(r.built.names)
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
	if r.built == nil {
		return
	}
	r.built.executable.Timings(func(t *graph.FrameTiming) {
		u := r.updates[uint64(t.Frame)%uint64(len(r.updates))]
		f(Timing{t, u.start, u.took})
	})
}

func (r *Renderer) warn(message string) {
	const most = 1000 // so that a message with a number in it cannot fill the memory
	if r.onWarning != nil && !r.warned[message] && len(r.warned) < most {
		r.warned[message] = true
		r.onWarning(message)
	}
}
