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
