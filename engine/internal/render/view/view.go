// Package view holds one camera's share of a frame: its size, jitter and history, its lights, and the blocks and
// specialization constants of the shaders that draw for it. A frame may have any number of views.
package view

import (
	"image"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/lighting"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A View lasts from frame to frame. In each it goes through Pose, Begin, any number of Bind and SetConstant,
// and Finish; and Remember, if the frame was drawn.
type View struct {
	Outer *View // the view that this one is drawn for, whose shadows and constants it inherits; may be nil

	Camera     camera.Camera
	Holder     *camera.Camera // that headlights ride on
	Projection mgl64.Mat4     // without jitter
	Size       image.Point
	Lights     lighting.Lights
	Bindings   *graph.Bindings

	// Constants describe the view to its shaders, and Hash stands for them and for the inlined uniforms.
	Constants []graph.Constant
	Hash      uint64

	// HostClusters says that shaders read the lights' clusters from the host's tables, not from the device's.
	HostClusters bool

	options    Options
	jitter     mgl64.Vec2
	history    history
	block      [1]abi.FrameBlock
	extra      []graph.Constant // from SetConstant
	ownShadows bool
	inliner    inliner
}

// Options says what a graph does for a view.
type Options struct {
	Jitter   bool
	Clusters *lighting.DeviceClusters // nil: the host clusters the lights, if need be
	HostOnly bool                     // the graph has no passes of this view's, so the host does all

	NumberedLights bool // shaders need the number of each light, so clusters cannot hold the lights themselves
}

// history is the camera of the last frame, for motion vectors. A first frame is its own last one.
type history struct {
	scene  *scene.Scene
	time   float64
	eye    mgl64.Vec3
	matrix mgl64.Mat4
}

// New returns a view that has drawn nothing.
func New(f *frame.State, outer *View) *View {
	return &View{Outer: outer, Bindings: f.Device.NewBindings()}
}

// Pose places the camera and the lights. Headlights ride on holder.
func (v *View) Pose(f *frame.State, c camera.Camera, size image.Point, holder *camera.Camera) {
	v.Camera, v.Holder, v.Projection, v.Size = c, holder, c.Projection(), size
	v.Lights.Pose(f.Scene, f.Time, holder)
}

// Begin forgets what the last frame has bound.
func (v *View) Begin(f *frame.State, o Options) {
	v.options, v.extra, v.ownShadows, v.jitter = o, v.extra[:0], false, mgl64.Vec2{}
	v.Bindings.Clear()
	if f.Jitter != nil && !o.HostOnly {
		v.jitter = *f.Jitter
	} else if o.Jitter {
		v.jitter = mgl64.Vec2{halton(f.Index, 2) - 0.5, halton(f.Index, 3) - 0.5}
	}
	if v.history.scene != f.Scene {
		v.Remember(f)
	}
}

// Matrix takes positions relative to the eye to clip space, with this frame's jitter.
func (v *View) Matrix() mgl64.Mat4 { return v.jittered().Mul4(v.Camera.View()) }

func (v *View) jittered() mgl64.Mat4 {
	return mgl64.Translate3D(2*v.jitter[0]/float64(v.Size.X), 2*v.jitter[1]/float64(v.Size.Y), 0).Mul4(v.Projection)
}

// Bind gives the view's passes a copy of data.
func (v *View) Bind(f *frame.State, variable string, data []byte) {
	v.Bindings.BindSpan(variable, frame.Copy(f, data...))
	v.ownShadows = v.ownShadows || variable == abi.ShadowsVariable
}

// SetConstant sets a specialization constant of the view's shaders, for this frame.
func (v *View) SetConstant(id, bits uint32) {
	v.extra = append(v.extra, graph.Constant{ID: id, Bits: bits})
}

// Finish binds the view's blocks and settles its constants. Those of Outer must have been given by then.
func (v *View) Finish(f *frame.State) (err error) {
	switches := v.fillBlock(f)
	v.Constants, err = v.Lights.Bind(f, &lighting.Target{
		Camera: &v.Camera, Size: v.Size, Bindings: v.Bindings, Block: &v.block[0], Skewed: !v.Camera.Centred(v.Projection),
		Device: v.options.Clusters, OnDevice: f.DeviceCulling && !v.options.HostOnly,
		Numbered: v.options.NumberedLights || v.options.HostOnly && v.Outer != nil && v.Outer.options.NumberedLights,
	}, v.Constants[:0])
	if err != nil {
		return err
	}
	v.HostClusters = v.constant(abi.DeviceBinsID) == 0
	v.Constants = v.inherited(append(v.Constants, graph.Constant{ID: abi.FrameSwitchesID, Bits: switches}))
	if !f.Specialized() {
		v.generalizeShadows()
	} else if !f.Approximates() {
		for i := range v.Constants {
			v.Constants[i].Bits |= abi.If(v.Constants[i].ID == abi.ShadowSwitchesID, abi.ExactShadows)
		}
	}
	v.Bindings.BindSpan(abi.FrameVariable, frame.Copy(f, v.block[:]...))
	v.Hash = v.inliner.update(f, &v.block, &v.Lights)
	for _, c := range v.Constants {
		v.Hash = frame.Mix(v.Hash, uint64(c.ID)<<32|uint64(c.Bits))
	}
	return nil
}

// inherited appends what SetConstant was given in this view and those around it, the outermost first.
func (v *View) inherited(constants []graph.Constant) []graph.Constant {
	if v.Outer != nil {
		constants = v.Outer.inherited(constants)
	}
	return append(constants, v.extra...)
}

// constant returns the last value that a constant has been given, or 0.
func (v *View) constant(id uint32) (bits uint32) {
	for _, c := range v.Constants {
		if c.ID == id {
			bits = c.Bits
		}
	}
	return bits
}

// generalizeShadows lets any light have any sharp shadow map. Soft and planar shadows cost registers, so
// shaders get them only while some light has one.
func (v *View) generalizeShadows() {
	given, kinds, all := v.constant(abi.ShadowSwitchesID), uint32(abi.OneMap|abi.Cascades|abi.CubeMaps), uint32(0)
	for i := range abi.UnrolledLights + 1 {
		kinds |= given >> (abi.ShadowKindBits * i) & (abi.Soft | abi.Planar)
		all |= 1 << (abi.ShadowKindBits * i)
	}
	kept := v.Constants[:0]
	for _, c := range v.Constants {
		if c.ID != abi.ShadowSwitchesID {
			kept = append(kept, c)
		}
	}
	v.Constants = append(kept, graph.Constant{ID: abi.ShadowSwitchesID, Bits: kinds*all | given&abi.FilteredShadows})
}

// Remember makes this frame's camera the last frame's.
func (v *View) Remember(f *frame.State) {
	v.history = history{f.Scene, f.Time, v.Camera.Eye, v.Projection.Mul4(v.Camera.View())}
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
