// Package load reads scenes, models and pictures from files. It needs no device.
//
// Every error names the file and the cause and, for a scene file, the line and the key. Only regular files
// are read, never the network. The keys of a scene file are described in docs/scene-files.md.
package load

import (
	"cmp"
	"context"
	"io/fs"
	"path/filepath"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/formats"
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
	// If it has a method Compiled(path string) ([]byte, error), as effects.Library does, that is asked for a
	// shader's SPIR-V before the shader is compiled; and, with ".ray-queries" after the path, for its variant that uses those.
	Library fs.FS

	// Set overrides keys of a scene, in order: "fog.density=0.3", "objects.crate.scale=[1, 2, 1]".
	// The value is YAML. Only [Scene] looks at it.
	Set []string

	// PBR gives OBJ, STL and PLY files metallic-roughness materials, which an environment lights, in place of classic
	// ones. A bare model always gets them.
	PBR bool

	// Animation is the glTF clip that a bare model or a [Model] plays: a name, an index or "none".
	// If it is empty, every clip plays that does not contend with an earlier one.
	Animation string

	// ZUp turns a bare model or a [Model] whose +Z points up, as in most STL and PLY files, so that it stands upright.
	ZUp bool

	// Look gives a scene the defaults of a kind of picture. Set overrides them. Only [Scene] looks at it.
	Look Look

	// Warn is told of what is wrong but does not stop a picture from being drawn, such as a model's missing texture.
	Warn func(message string)

	// Opened is told of each file that was read or tried, even if loading fails: those to watch for changes.
	Opened func(path string)
}

// run calls read with the options' defaults and a reader of their files, and returns early if ctx ends.
func run[T any](ctx context.Context, opts *Options, read func(*files.Reader, Options) (T, error)) (T, error) {
	o := *cmp.Or(opts, new(Options))
	source := files.New(o.FS, o.Warn)
	defer source.Report(o.Opened)
	return files.Until(ctx, source, func() (T, error) { return read(source, o) })
}

// Scene reads a scene file, which is YAML or JSON, or a bare model of any format that [Model] reads.
//
// A bare model stands in [scene.Studio] before a grey background, with a camera that frames it, the neutral
// tone map and 4 samples. If it has lights of its own, the exposure suits them. To [Options.Set] it is a
// scene with one object, named "model", and paths start from the current folder.
func Scene(path string, opts *Options) (*scene.Scene, error) {
	return SceneContext(context.Background(), path, opts)
}

// SceneContext is like [Scene], but returns ctx's error as soon as ctx ends. A picture or a mesh that is being
// decoded just then is finished in the background, and dropped.
func SceneContext(ctx context.Context, path string, opts *Options) (*scene.Scene, error) {
	return run(ctx, opts, func(source *files.Reader, o Options) (*scene.Scene, error) { return readScene(source, path, o) })
}

func readScene(source *files.Reader, path string, o Options) (*scene.Scene, error) {
	if formats.Named(path) {
		return bareModel(source, path, o)
	}
	if err := formats.Refuse(path); err != nil {
		return nil, err
	}
	text, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	if formats.Detect(text) {
		source.Provide(path, text)
		if filepath.Base(path) == path {
			path = "./" + path // so that a file called "cube" is not taken for the shape
		}
		return bareModel(source, path, o)
	}
	doc, err := yamldoc.Parse(path, text)
	if err != nil {
		return nil, err
	}
	if err := o.Look.setKeys(doc, false); err != nil {
		return nil, err
	}
	if err := override(doc, o.Set...); err != nil {
		return nil, err
	}
	s, err := scenefile.Read(source, doc, scenefile.Options{PBR: o.PBR})
	if err == nil {
		o.Look.finish(s)
	}
	return s, err
}

func override(doc *yamldoc.Doc, assignments ...string) error {
	for _, assignment := range assignments {
		if err := doc.Set(assignment); err != nil {
			return err
		}
	}
	return nil
}

// Model reads a glTF, OBJ, STL or PLY file, or a zip archive that holds one, as an object to add to a scene. If the
// name does not tell the format, the content does. The file's lights ride on objects
// below it, and shine once they are appended to the scene's. To show a model twice, [scene.Object.Clone] it.
func Model(path string, opts *Options) (*scene.Object, []*scene.Light, error) {
	return ModelContext(context.Background(), path, opts)
}

// ModelContext is like [Model], but stops as [SceneContext] does.
func ModelContext(ctx context.Context, path string, opts *Options) (*scene.Object, []*scene.Light, error) {
	return parts(run(ctx, opts, func(source *files.Reader, o Options) (*model.Model, error) { return readModel(source, path, o) }))
}

// Rig reads a model as [Model] does, but with all the clips that move its nodes, for players to be made of it.
// Options.Animation is not used.
func Rig(path string, opts *Options) (*scene.Rig, error) {
	return run(context.Background(), opts, func(source *files.Reader, o Options) (*scene.Rig, error) {
		o.Animation = "none"
		m, err := readModel(source, path, o)
		if err != nil {
			return nil, err
		}
		return m.Rig()
	})
}

func readModel(source *files.Reader, path string, o Options) (*model.Model, error) {
	m, err := formats.Read(source, path, model.Options{PBR: o.PBR, Animation: o.Animation, Warn: source.Warn})
	if err == nil && o.ZUp {
		m.StandUp()
	}
	return m, err
}

func parts(m *model.Model, err error) (*scene.Object, []*scene.Light, error) {
	if err != nil {
		return nil, nil, err
	}
	return m.Root, m.Lights, nil
}

// Texture reads a PNG, JPEG, WebP or Radiance .hdr picture.
func Texture(path string, opts *Options) (*scene.Texture, error) {
	return TextureContext(context.Background(), path, opts)
}

// TextureContext is like [Texture], but stops as [SceneContext] does.
func TextureContext(ctx context.Context, path string, opts *Options) (*scene.Texture, error) {
	return run(ctx, opts, func(source *files.Reader, _ Options) (*scene.Texture, error) { return source.Texture(path) })
}

// Environment reads a latitude-longitude picture, or a folder that holds the six faces of a cube map under
// names such as px.png, posx.jpg or right.png.
func Environment(path string, opts *Options) (*scene.Environment, error) {
	return EnvironmentContext(context.Background(), path, opts)
}

// EnvironmentContext is like [Environment], but stops as [SceneContext] does.
func EnvironmentContext(ctx context.Context, path string, opts *Options) (*scene.Environment, error) {
	return run(ctx, opts, func(source *files.Reader, _ Options) (*scene.Environment, error) {
		return readEnvironment(source, path)
	})
}

func readEnvironment(source *files.Reader, path string) (*scene.Environment, error) {
	if info, err := source.Stat(path); err != nil || !info.IsDir() {
		texture, err := source.Panorama(path)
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
