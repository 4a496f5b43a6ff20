package engine

import (
	"image"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Frame is a scene at one time, as steps see it while a frame is prepared. It must not be kept.
type Frame struct {
	r    *Renderer
	info graph.DeviceInfo

	scene       *scene.Scene
	time        float64
	index, next int
	serial      uint64 // rises with every frame that is bound
	camera      Camera
	framing     framing
	lights      lights
	previous    previous

	executable *graph.Executable
	deviceBins *deviceBins      // nil: the host bins the lights
	constants  []graph.Constant // for every program and painter
	block      [1]frameBlock
	jitter     mgl64.Vec2
	baked      baked
	hash       uint64 // of baked and the first `hashed` constants
	hashed     int
}

// Scene returns the scene that is being drawn.
func (f *Frame) Scene() *scene.Scene { return f.scene }

// Time returns the scene's time.
func (f *Frame) Time() float64 { return f.time }

// Index returns the frame's number. See [Renderer.SetFrameIndex].
func (f *Frame) Index() int { return f.index }

// Size returns the picture's size.
func (f *Frame) Size() image.Point { return f.scene.Output.Size }

// Samples returns the samples a pixel: the most that the device has, up to what the scene asks for.
func (f *Frame) Samples() int { return f.samplesFor(f.scene) }

func (f *Frame) samplesFor(s *scene.Scene) int {
	samples := 1
	for n := 2; n <= min(s.Output.Samples, 64); n *= 2 {
		if f.info.Limits.SampleCounts&n != 0 {
			samples = n
		}
	}
	return samples
}

// Camera returns the camera where it is now.
func (f *Frame) Camera() *Camera { return &f.camera }

// Lights returns the lights that are on, where they are now. They are in the order in which shaders
// see them, so those with a shadow come first.
func (f *Frame) Lights() []Light { return f.lights.posed }

// A Selection is a set of the roles that surfaces have.
type Selection uint8

// The roles of surfaces.
const (
	Opaque      = Selection(world.Opaque)
	Transparent = Selection(world.Transparent)
	Casters     = Selection(world.Caster)
	Receivers   = Selection(world.Receiver) // of shadows
)

// Count returns how many surfaces have a role, in view or not. Each instance counts, and each side that is drawn apart.
func (f *Frame) Count(s Selection) int { return f.r.world.Count(world.Kind(s)) }

// AnyMaterial reports whether f holds for some material of the scene's surfaces.
func (f *Frame) AnyMaterial(holds func(*scene.Material) bool) bool {
	return slices.ContainsFunc(f.r.world.Materials, func(m *world.Material) bool { return holds(m.Source) })
}

// Spheres calls visit with a sphere around each surface that has one of these roles, and its number of triangles.
func (f *Frame) Spheres(s Selection, visit func(centre mgl64.Vec3, radius float64, triangles int)) {
	w := &f.r.world
	for i := range w.Bounds {
		if b := &w.Bounds[i]; b.Kind&world.Kind(s) != 0 && b.Radius >= 0 {
			visit(b.Centre, float64(b.Radius), w.Groups[w.Items[i].Group].Mesh.Triangles)
		}
	}
}

// Distance returns at most the distance from p to the nearest surface with one of these roles, or infinity.
func (f *Frame) Distance(p mgl64.Vec3, s Selection) float64 {
	return f.r.world.Distance(p, world.Kind(s))
}

// EnvironmentRevision returns a number that rises whenever the environment's picture changes.
func (f *Frame) EnvironmentRevision() uint64 { return f.r.store.Environment.Revision }

// Bind gives every pass of this frame a copy of data as a block or a texel buffer.
// It is for functions given to [Builder.EachFrame].
func (f *Frame) Bind(variable string, data []byte) {
	if f.executable != nil && len(data) > 0 {
		f.executable.BindSpan(variable, f.upload(data))
	}
}

func (f *Frame) upload(data []byte) graph.Span {
	span, bytes := f.r.device.Scratch(len(data))
	copy(bytes, data)
	return span
}

// SetConstant sets a specialization constant of every [Program] and [Painter], for this frame. Each new
// value costs new pipelines. It is for functions given to [Builder.EachFrame].
func (f *Frame) SetConstant(id, bits uint32) {
	f.constants = append(f.constants, graph.Constant{ID: id, Bits: bits})
}

// Warn tells the renderer's user of something that makes the picture worse, unless it has said so before.
func (f *Frame) Warn(message string) { f.r.warn(message) }

func (f *Frame) pose(s *scene.Scene, t float64) error {
	if s != f.scene {
		f.previous.known, f.baked = false, baked{enabled: f.info.Tuning.InlineUniforms}
	}
	f.scene, f.time, f.index, f.executable = s, t, f.next, nil
	if err := f.poseCamera(); err != nil {
		return err
	}
	f.lights.pose(s, t, &f.camera)
	return nil
}

// bind gives the graph what is the same for all its passes.
func (f *Frame) bind(b *built) error {
	r := f.r
	f.serial++
	f.executable, f.constants, f.hashed, f.jitter = b.executable, f.constants[:0], 0, mgl64.Vec2{}
	f.deviceBins = b.bins
	if r.fixedJitter != nil {
		f.jitter = *r.fixedJitter
	} else if b.jitter {
		f.jitter = mgl64.Vec2{halton(f.index, 2) - 0.5, halton(f.index, 3) - 0.5}
	}
	if f.Samples() != max(f.scene.Output.Samples, 1) {
		f.Warn("the device lacks the number of samples that the scene asks for, so the next lower one is used")
	}
	r.defaults.bind(f.executable)
	if e := &r.store.Environment; e.Cubemap != nil {
		f.executable.BindTexture("fogbowCubemap", e.Cubemap.Device, graph.Sampler{})
	} else if e.Panorama != nil {
		f.executable.BindTexture("fogbowPanorama", e.Panorama.Device, graph.Sampler{WrapU: graph.Repeat})
	}
	f.previous.begin(f)
	f.previous.bindPoses(f)
	if err := f.lights.bind(f); err != nil {
		return err
	}
	f.bindBlock()
	f.baked.update(&f.block, &f.lights)
	f.allowCoarse()
	return nil
}

// finish is called once the frame has been submitted.
func (f *Frame) finish() {
	f.next = f.index + 1
	f.previous.remember(f)
}

// halton returns one of 16 points that are spread evenly over 0..1.
func halton(index, base int) (x float64) {
	share := 1.0
	for i := index&15 + 1; i > 0; i /= base {
		share /= float64(base)
		x += share * float64(i%base)
	}
	return x
}
