// Package model holds what the readers of model files give.
package model

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Model is the contents of a model file.
type Model struct {
	Root    *scene.Object  // a group with no transform of its own
	Lights  []*scene.Light // each rides on a Node below Root
	Cameras []scene.Camera // likewise

	// Clips is set only on a model that was read with the animation "none", if its format has clips.
	Clips Clips
}

// Clips is the animations of a model file. It keeps the file's data in memory, and is not safe for concurrent use.
type Clips interface {
	// Play animates a copy of the model, with what [Model.Copy] has returned. It reads animation as [Options] does.
	Play(animation string, to *Model, copies Copies) error
	// Names returns the clips' names. Those without one have their index.
	Names() []string
	// PlayClip is Play for the clip at an index of Names.
	PlayClip(index int, to *Model, copies Copies) error
}

// Copies maps each object of a model to its counterpart in a copy.
type Copies map[*scene.Object]*scene.Object

// Copy returns a model with objects, lights and cameras of its own, and no Clips. It shares m's meshes,
// materials, textures and keyframes, so its cost follows the number of nodes alone.
func (m *Model) Copy() (*Model, Copies) {
	c := &Model{Root: m.Root.Clone(), Cameras: slices.Clone(m.Cameras)}
	objects := slices.Collect(c.Root.All())
	copies := make(Copies, len(objects))
	for o := range m.Root.All() {
		copies[o] = objects[len(copies)]
	}
	for _, original := range m.Lights {
		light := *original
		if light.Node = copies[light.Node]; light.Shadow != nil {
			light.Shadow = new(*light.Shadow)
		}
		c.Lights = append(c.Lights, &light)
	}
	for i := range c.Cameras {
		c.Cameras[i].Node = copies[c.Cameras[i].Node]
	}
	return c, copies
}

// Rig returns a model that was read with the animation "none", with all its clips.
func (m *Model) Rig() (*scene.Rig, error) {
	rig := &scene.Rig{Root: m.Root, Lights: m.Lights}
	if m.Clips == nil {
		return rig, nil
	}
	for i, name := range m.Clips.Names() {
		played, copies := m.Copy()
		if err := m.Clips.PlayClip(i, played, copies); err != nil {
			return nil, err
		}
		clip := &scene.Clip{Name: name}
		for o := range m.Root.All() {
			if motion := copies[o].Motion(); motion != nil {
				clip.Duration, clip.Channels = max(clip.Duration, motion.Duration), append(clip.Channels, scene.Channel{Object: o, Motion: *motion})
			}
		}
		rig.Clips = append(rig.Clips, clip)
	}
	for _, clip := range rig.Clips {
		for _, c := range clip.Channels {
			Decompose(c.Object)
		}
	}
	return rig, nil
}

// Options says how a model is read.
type Options struct {
	PBR       bool         // formats other than glTF get metallic-roughness materials
	Animation string       // the glTF clip to play: a name, an index or "none"; empty: every clip that no earlier one contends with
	Variant   string       // the name of the glTF material variant to use; empty: none
	Warn      func(string) // told of what is wrong but does not stop the model from being drawn; may be nil

	// SkipMaterials leaves every surface without a material and decodes no picture, for a scene that brings its own.
	SkipMaterials bool
}

// Warnf passes a message to Warn, unless that is nil.
func (o Options) Warnf(format string, args ...any) {
	if o.Warn != nil {
		o.Warn(fmt.Sprintf(format, args...))
	}
}

// StandUp turns a model whose +Z is up so that +Y is. Its -Y, the front in CAD programs, becomes +Z.
func (m *Model) StandUp() {
	turned := m.Root
	turned.SetRotation(mgl64.Vec3{-90, 0, 0})
	m.Root = new(scene.Object)
	m.Root.Add(turned)
}

// Decompose replaces o's matrix by a position, an orientation and a scale, which tracks can replace one by one.
// glTF forbids a matrix on an animated node, but exporters write them.
func Decompose(o *scene.Object) {
	m := o.Local(0)
	scale := mgl64.Vec3{m.Col(0).Len(), m.Col(1).Len(), m.Col(2).Len()}
	if m.Mat3().Det() < 0 {
		scale[0] = -scale[0]
	}
	o.SetMatrix(mgl64.Ident4())
	o.SetPosition(m.Col(3).Vec3())
	o.SetScale(scale)
	if scale[0]*scale[1]*scale[2] != 0 {
		o.SetOrientation(mgl64.Mat4ToQuat(m.Mul4(mgl64.Scale3D(1/scale[0], 1/scale[1], 1/scale[2]))))
	}
}
