// Package effects holds the graph files that ship with the engine, such as ambient occlusion and bloom. Each is a
// folder with a graph.yaml and its shaders, which are compiled already. See docs/effects.md.
package effects

import (
	"embed"
	"io/fs"
	"strings"

	"github.com/fogbow-engine/fogbow/spirv"
)

//go:embed */*
var files embed.FS

type library struct{ embed.FS }

// Library returns the built-in graph files, for load.Options.Library. With it, a graph file can include them by name.
func Library() fs.FS { return library{files} }

// Compiled returns what `make shaders` has made of a shader.
func (library) Compiled(path string) ([]byte, error) {
	return spirv.Load(strings.ReplaceAll(path, "/", "."))
}
