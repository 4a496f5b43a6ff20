// Package model holds what the readers of model files give.
package model

import "github.com/fogbow-engine/fogbow/engine/scene"

// A Model is the contents of a glTF or OBJ file.
type Model struct {
	Root    *scene.Object  // a group with no transform of its own
	Lights  []*scene.Light // each rides on a Node below Root
	Cameras []scene.Camera // likewise
}

// Options says how a model is read.
type Options struct {
	PBR       bool         // an OBJ file's materials become metallic-roughness ones
	Animation string       // the glTF clip to play: a name, an index or "none"; empty: every clip that no earlier one contends with
	Warn      func(string) // told of what is wrong but does not stop the model from being drawn; may be nil

	// SkipMaterials leaves every surface without a material and decodes no picture, for a scene that brings its own.
	SkipMaterials bool
}
