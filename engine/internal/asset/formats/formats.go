// Package formats is the table of model formats.
package formats

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/gltf"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/obj"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/ply"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/stl"
)

type format struct {
	extensions []string
	detect     func(data []byte) bool
	decode     func(r *files.Reader, path string, data []byte, opts model.Options) (*model.Model, error)
}

// table lists the formats. Content is tried in this order, so the surest signatures come first.
func table() [5]format {
	return [...]format{
		{[]string{".zip"}, isZip, decodeZip},
		{[]string{".glb", ".gltf"}, gltf.Detect, gltf.Decode},
		{[]string{".ply"}, ply.Detect, ply.Decode},
		{[]string{".stl"}, stl.Detect, stl.Decode},
		{[]string{".obj"}, obj.Detect, obj.Decode},
	}
}

// List names the formats for a message.
func List() string {
	var all []string
	for _, f := range table() {
		all = append(all, f.extensions...)
	}
	slices.Sort(all)
	return strings.Join(all[:len(all)-1], ", ") + " or " + all[len(all)-1]
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// byName returns the index of the format that a name tells, or -1.
func byName(path string) int {
	ext := extension(path)
	if ext == "" {
		return -1
	}
	all := table()
	return slices.IndexFunc(all[:], func(f format) bool { return slices.Contains(f.extensions, ext) })
}

func byContent(data []byte) int {
	all := table()
	return slices.IndexFunc(all[:], func(f format) bool { return f.detect(data) })
}

// Named reports whether a name has the extension of a model file.
func Named(path string) bool { return byName(path) >= 0 }

// Detect reports whether data is that of a model file.
func Detect(data []byte) bool { return byContent(data) >= 0 }

// Refuse returns an error for the name of a well-known format that is not read, and nil for any other.
func Refuse(path string) error {
	switch ext := extension(path); ext {
	case ".fbx", ".dae", ".3ds", ".blend", ".usd", ".usda", ".usdc", ".usdz", ".step", ".stp", ".3mf":
		return fmt.Errorf("%s: %s files are not read; export the model as %s", path, ext, List())
	}
	return nil
}

// Read reads a model file of the format that its name tells. If the name tells none, or plainly the wrong one,
// the content decides.
func Read(r *files.Reader, path string, opts model.Options) (*model.Model, error) {
	if err := Refuse(path); err != nil {
		return nil, err
	}
	data, err := r.Read(path)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(data, []byte("version https://git-lfs")) {
		return nil, fmt.Errorf("%s: this is a Git LFS pointer, not the model itself: run git lfs pull", path)
	}
	// Only the start of a named file is looked at, so that large JSON is not parsed twice.
	found := byName(path)
	if head := data[:min(len(data), 1024)]; found < 0 {
		found = byContent(data)
	} else if other := byContent(head); other >= 0 && other < found {
		found = other
	}
	if found < 0 {
		return nil, fmt.Errorf("%s: not a %s file; convert it to one of those", path, List())
	}
	return table()[found].decode(r, path, data, opts)
}
