package engine

import (
	"image"
	"slices"
	"unsafe"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/lighting"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Frame is a scene at one time, seen through one view, as steps see it while a frame is prepared.
// What its methods return holds for that frame only.
type Frame struct {
	state   *frame.State
	table   *visibility.Table
	view    *view.View
	outer   *Frame // nil for the scene's own camera
	cameras camera.Evaluator
	stage   camera.Stage // kept by the scene's own camera
	open    bool         // steps may bind
}

// Scene returns the scene that is being drawn.
func (f *Frame) Scene() *scene.Scene { return f.state.Scene }

// Time returns the scene's time.
func (f *Frame) Time() float64 { return f.state.Time }

// Index returns the frame's number. See [Renderer.SetFrameIndex].
func (f *Frame) Index() int { return f.state.Index }

// Size returns the size of the view's picture.
func (f *Frame) Size() image.Point { return f.view.Size }

// Samples returns the samples a pixel: the most that the device has, up to what the scene asks for.
func (f *Frame) Samples() int { return f.state.Samples(f.state.Scene) }

// Camera returns the view's camera where it is now.
func (f *Frame) Camera() *Camera { return (*Camera)(&f.view.Camera) }

// MaxShadows is the most lights that have a shadow at once. Those after them shine without.
const MaxShadows = lighting.MaxShadows

// A Light is a scene's light at one time.
type Light struct {
	Source    *scene.Light
	Number    int        // its index in the scene's Lights
	Position  mgl64.Vec3 // in the world
	Direction mgl64.Vec3 // a unit vector: the way the light travels
	Shadowed  bool
}

// Lights returns the lights that are on, where they are now. They are in the order in which shaders
// see them, so those with a shadow come first.
func (f *Frame) Lights() []Light {
	posed := f.view.Lights.Posed
	return unsafe.Slice((*Light)(unsafe.SliceData(posed)), len(posed)) // the compiler checks that the two are alike
}

// A Selection is a layer mask: a set of the roles that surfaces have.
type Selection uint8

// The roles of surfaces.
const (
	Opaque      = Selection(world.Opaque)
	Transparent = Selection(world.Transparent)
	Casters     = Selection(world.Caster)
	Receivers   = Selection(world.Receiver) // of shadows
	Catchers    = Selection(world.Catcher)  // shadow catchers, which are neither opaque nor transparent
)

// Count returns how many surfaces have a role, in view or not. Each instance counts, and each side that is drawn apart.
func (f *Frame) Count(s Selection) int { return f.state.World.Count(world.Kind(s)) }

// AnyMaterial reports whether f holds for some material of the scene's surfaces.
func (f *Frame) AnyMaterial(holds func(*scene.Material) bool) bool {
	return slices.ContainsFunc(f.state.World.Materials, func(m *world.Material) bool { return holds(m.Source) })
}

// Surfaces calls visit for each surface that is shown with a material for which holds is true, in view or not.
func (f *Frame) Surfaces(holds func(*scene.Material) bool, visit func(*scene.Object, scene.Surface)) {
	f.state.World.EachSurface(holds, visit)
}

// AppendObjects appends the objects in the order of their numbers in the image "id", from 0. Some are nil.
func (f *Frame) AppendObjects(objects []*scene.Object) []*scene.Object {
	for node := range f.state.World.Nodes() {
		objects = append(objects, f.state.World.Object(node))
	}
	return objects
}

// Submission returns the frame of the device that this will be, as [Shot.Frame] and [graph.Readback] know it.
func (f *Frame) Submission() graph.Frame { return f.state.Device.Activity().Frames + 1 }

// Background returns the scene's background as "color" holds it: premultiplied by its alpha.
func (f *Frame) Background() [4]float32 { return view.Background(f.state.Scene) }

// Spheres calls visit with a sphere around each surface that has one of these roles, and its number of triangles.
func (f *Frame) Spheres(s Selection, visit func(centre mgl64.Vec3, radius float64, triangles int)) {
	w := &f.state.World
	for i := range w.Bounds {
		if b := &w.Bounds[i]; b.Kind&world.Kind(s) != 0 && b.Radius >= 0 {
			visit(b.Centre, float64(b.Radius), w.Groups[w.Items[i].Group].Mesh.Triangles)
		}
	}
}

// Span returns how far those spheres reach along three unit axes, and is much quicker than visiting them. low is above
// high if there are none.
func (f *Frame) Span(s Selection, axes [3]mgl64.Vec3) (low, high mgl64.Vec3) {
	return f.state.World.Span(world.Kind(s), axes)
}

// Distance returns at most the distance from p to the nearest surface with one of these roles, or infinity.
func (f *Frame) Distance(p mgl64.Vec3, s Selection) float64 {
	return f.state.World.Distance(p, world.Kind(s))
}

// A Stage is the space in which objects cast contact shadows.
type Stage struct {
	Low, High mgl64.Vec3 // a box from the ground to above all objects but shadow catchers, at all times of their animation
	Reach     float64    // how far a shadow spreads from under an object
}

// Stage returns the scene's stage. It is zero if there is neither a ground nor a shadow catcher, or nothing else.
func (f *Frame) Stage() Stage {
	if f.outer != nil {
		return f.outer.Stage()
	}
	return Stage(f.stage)
}

// EnvironmentRevision returns a number that rises whenever the environment's picture changes.
func (f *Frame) EnvironmentRevision() uint64 { return f.state.Store.Environment.Revision }

// Bind gives every pass of this view, and of the views within it, a copy of data as a block or a texel buffer,
// for this frame. It is for functions given to [Builder.EachFrame].
func (f *Frame) Bind(variable string, data []byte) {
	if f.open && len(data) > 0 {
		f.view.Bind(f.state, variable, data)
	}
}

// SetConstant sets a specialization constant of every [Program] and [Painter] of this view, and of the views within
// it, for this frame. Each new value costs new pipelines. It is for functions given to [Builder.EachFrame].
func (f *Frame) SetConstant(id, bits uint32) { f.view.SetConstant(id, bits) }

// Warn tells the renderer's user of something that makes the picture worse, unless it has said so before.
func (f *Frame) Warn(message string) { f.state.Warn(message) }
