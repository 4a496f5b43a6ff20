// Package load reads scenes, models and pictures from files. It needs no device.
//
// Every error names the file and the cause and, for a scene file, the line and the key. Only regular files
// are read, never the network. The keys of a scene file are described in docs/scene-files.md.
package load

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/scenefile"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Options says how files are read. Nil is the same as the zero Options. The functions in it may be nil, and
// are never called twice at once.
type Options struct {
	// FS, if set, holds every file that may be read. To confine links too, use the FS of an [os.Root].
	FS fs.FS

	// Library holds the graph files that others can include by a bare name, as NAME.yaml or NAME/graph.yaml,
	// with their shaders and pictures. It is not confined by FS. Only package graphfile looks at it.
	Library fs.FS

	// Set overrides keys of a scene, in order: "fog.density=0.3", "objects.crate.scale=[1, 2, 1]".
	// The value is YAML. Only [Scene] looks at it.
	Set []string

	// PBR gives OBJ files metallic-roughness materials, which an environment lights, in place of classic
	// ones. A bare model always gets them.
	PBR bool

	// Animation is the glTF clip that a bare model or a [Model] plays: a name, an index or "none".
	// If it is empty, every clip plays that does not contend with an earlier one.
	Animation string

	// Warn is told of what is wrong but does not stop a picture from being drawn, such as a model's missing texture.
	Warn func(message string)

	// Opened is told of each file that was read or tried, even if loading fails: those to watch for changes.
	Opened func(path string)
}

// open returns the options with their defaults, their reader, and a function to call when reading is over.
func open(opts *Options) (o Options, source *files.Reader, done func()) {
	if opts != nil {
		o = *opts
	}
	source = files.New(o.FS, o.Warn)
	return o, source, func() { source.Report(o.Opened) }
}

// Scene reads a scene file, which is YAML or JSON, or a bare .gltf, .glb or .obj file.
//
// A bare model stands in [scene.Studio] before a grey background, with a camera that frames it, the neutral
// tone map and 4 samples. If it has lights of its own, the exposure suits them. To [Options.Set] it is a
// scene with one object, named "model", and paths start from the current folder.
func Scene(path string, opts *Options) (*scene.Scene, error) {
	o, source, done := open(opts)
	defer done()
	if scenefile.IsModel(path) {
		return bareModel(source, path, o)
	}
	switch ending := strings.ToLower(filepath.Ext(path)); ending {
	case ".fbx", ".stl", ".ply", ".dae", ".3ds", ".blend", ".usd", ".usda", ".usdc", ".usdz", ".step", ".stp", ".3mf":
		return nil, fmt.Errorf("%s: %s files are not read; export the model as .glb, .gltf or .obj", path, ending)
	}
	text, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	doc, err := yamldoc.Parse(path, text)
	if err != nil {
		return nil, err
	}
	if err := override(doc, o.Set...); err != nil {
		return nil, err
	}
	return scenefile.Read(source, doc, scenefile.Options{PBR: o.PBR})
}

func override(doc *yamldoc.Doc, assignments ...string) error {
	for _, assignment := range assignments {
		if err := doc.Set(assignment); err != nil {
			return err
		}
	}
	return nil
}

// Model reads a .gltf, .glb or .obj file, as an object to add to a scene. The file's lights ride on objects
// below it, and shine once they are appended to the scene's. To show a model twice, [scene.Object.Clone] it.
func Model(path string, opts *Options) (*scene.Object, []*scene.Light, error) {
	o, source, done := open(opts)
	defer done()
	m, err := scenefile.ReadModel(source, path, model.Options{PBR: o.PBR, Animation: o.Animation, Warn: source.Warn})
	if err != nil {
		return nil, nil, err
	}
	return m.Root, m.Lights, nil
}

// Texture reads a PNG, JPEG, WebP or Radiance .hdr picture.
func Texture(path string, opts *Options) (*scene.Texture, error) {
	_, source, done := open(opts)
	defer done()
	return source.Texture(path)
}

// Environment reads a latitude-longitude picture, or a folder that holds the six faces of a cube map under
// names such as px.png, posx.jpg or right.png.
func Environment(path string, opts *Options) (*scene.Environment, error) {
	_, source, done := open(opts)
	defer done()
	if info, err := source.Stat(path); err != nil || !info.IsDir() {
		texture, err := source.Texture(path)
		if err != nil {
			return nil, err
		}
		return scene.NewPanorama(texture), nil
	}
	paths, err := source.CubeFaces(path)
	if err != nil {
		return nil, err
	}
	faces, err := scenefile.Cubemap(source, paths)
	if err != nil {
		return nil, err
	}
	return scene.NewCubemap(faces), nil
}
