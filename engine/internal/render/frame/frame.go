// Package frame holds what all views of a frame share: the device, the posed scene, and what is left of the
// frame before.
package frame

import (
	"fmt"
	"unsafe"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Options are the renderer's settings that the packages below it heed.
type Options struct {
	FullDetail     bool
	NoCulling      bool
	Wireframe      bool
	DeviceCulling  bool // compute passes cluster the lights and cull instanced batches
	AlwaysOnDevice bool // they cull the other surfaces too, however few those are
	Background     bool // pipelines and levels of detail may be built while frames are drawn without them
}

// State is one renderer's scene on its device.
type State struct {
	Options
	Device  *graph.Device
	Info    graph.DeviceInfo
	World   world.World
	Store   *resident.Store
	Shaders shaders.Library
	Motion  Motion

	Scene  *scene.Scene
	Time   float64
	Index  int    // as shaders see it
	Serial uint64 // rises with every frame that is begun

	// Jitter, unless it is nil, shifts the picture of every view by so many pixels.
	Jitter *mgl64.Vec2

	// Incomplete says that this frame leaves out, or draws with an old pipeline, what still waits for its own.
	Incomplete bool

	ages      ages
	warned    map[string]bool
	onWarning func(string)
}

// New returns the state of a renderer that has drawn nothing. warn may be nil.
func New(device *graph.Device, warn func(string)) *State {
	f := &State{Device: device, Info: device.Info(), Shaders: shaders.Library{Device: device}, warned: map[string]bool{}, onWarning: warn}
	f.Store = resident.New(device, f.Warn)
	return f
}

// Begin starts a frame of s, whose objects World must already mirror.
func (f *State) Begin(s *scene.Scene, t float64, index int) {
	if s != f.Scene {
		clear(f.warned)
	}
	f.Scene, f.Time, f.Index, f.Incomplete = s, t, index, false
	f.Serial++
}

// Upload gives the device the meshes, materials and textures that are new or have changed.
func (f *State) Upload() error {
	if f.FullDetail && len(f.World.Materials) > 0 { // a single picture waits for these, once its textures are ready
		f.Shaders.Preload("lit.frag")
		f.Shaders.Preload("surface.vert")
	}
	f.Motion.backfill(&f.World)
	f.Store.Time, f.Store.Background = f.Time, f.Background
	if err := f.Store.Sync(&f.World, f.Scene, !f.FullDetail); err != nil {
		return err
	}
	f.Incomplete = f.Incomplete || f.Background && (f.Store.Building() || f.Store.Occlusion.Waiting)
	for _, m := range f.Store.Materials {
		if !m.Examined {
			if err := f.examine(m); err != nil {
				return fmt.Errorf("material %q: %w", m.Name(), err)
			}
			m.Examined = true
		}
	}
	return nil
}

// End is called once the frame has been submitted.
func (f *State) End() {
	f.ages.running = true
	f.Motion.remember(&f.World)
}

// Specialized reports whether shaders are compiled for the frame's exact lights and fog.
func (f *State) Specialized() bool {
	return f.Info.Tuning.SpecializeFrame || f.Shaders.NeedsExactLights
}

// Approximates reports whether shaders may trade up to 1/255 for speed. That pays on a software device,
// where a small triangle is shaded for several times its pixels; a GPU has arithmetic to spare.
func (f *State) Approximates() bool { return f.Info.Tuning.ApproximateShading && !f.FullDetail }

// Samples returns the samples a pixel: the most that the device has, up to what s asks for.
func (f *State) Samples(s *scene.Scene) int {
	samples := 1
	for n := 2; n <= min(s.Output.Samples, 64); n *= 2 {
		if f.Info.Limits.SampleCounts&n != 0 {
			samples = n
		}
	}
	return samples
}

// Warn tells the renderer's user of something that makes the picture worse, once for each scene.
func (f *State) Warn(message string) {
	const maxWarnings = 1000 // so that a message with a number in it cannot fill the memory
	if f.onWarning != nil && !f.warned[message] && len(f.warned) < maxWarnings {
		f.warned[message] = true
		f.onWarning(message)
	}
}

// Scratch returns n values for the device to read in this frame.
func Scratch[T any](f *State, n int) (graph.Span, []T) {
	span, bytes := f.Device.Scratch(n * int(unsafe.Sizeof(*new(T))))
	return span, graph.As[T](bytes)[:n]
}

// Copy returns a copy of values for the device to read in this frame.
func Copy[T any](f *State, values ...T) graph.Span {
	span, scratch := Scratch[T](f, len(values))
	copy(scratch, values)
	return span
}
