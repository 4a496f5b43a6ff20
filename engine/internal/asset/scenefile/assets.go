package scenefile

import (
	"fmt"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/formats"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// assets reads the files that a scene names: each once, and several at a time.
type assets struct {
	source *files.Reader
	from   string // the scene file
	opts   Options

	textures   map[string]job[*scene.Texture]
	panoramas  map[string]job[*scene.Texture]
	heightmaps map[string]job[*scene.Mesh]
	models     map[modelUse]job[*prototype]
	written    map[modelUse]job[*prototype] // the same, by names as they are written, which is faster
	queue      []func()
	workers    sync.WaitGroup
}

// A job reads one file. Whoever calls it first does the work, and the others wait.
type job[T any] func() (T, error)

type modelUse struct {
	name          string
	skipMaterials bool
	variant       string
}

func newAssets(source *files.Reader, from string, opts Options) *assets {
	return &assets{
		source: source, from: from, opts: opts,
		textures: map[string]job[*scene.Texture]{}, panoramas: map[string]job[*scene.Texture]{}, heightmaps: map[string]job[*scene.Mesh]{},
		models: map[modelUse]job[*prototype]{}, written: map[modelUse]job[*prototype]{},
	}
}

func schedule[K comparable, T any](a *assets, jobs map[K]job[T], key K, read job[T]) job[T] {
	if jobs[key] == nil {
		once := sync.OnceValues(read)
		jobs[key] = once
		a.queue = append(a.queue, func() { _, _ = once() }) // the error is reported where the file is used
	}
	return jobs[key]
}

// await returns the result of a job, or the zero T after reporting its error at n.
func await[T any](r *reader, n yamldoc.Node, read job[T]) (result T) {
	if r.failed() {
		return result
	}
	value, err := read()
	if err != nil {
		n.Failf("%w", err)
		return result
	}
	return value
}

// resolve returns the path of a name in the scene file, in which a backslash may part folders.
func (a *assets) resolve(name string) string {
	if a.from == "" {
		return name // a bare model's path is not a reference
	}
	if files.Garbled(name) {
		return a.source.Find(a.from, strings.Clone(name))
	}
	return a.source.Resolve(a.from, strings.Clone(strings.ReplaceAll(name, `\`, "/")))
}

func (r *reader) path(n yamldoc.Node) string {
	if n.Word() == "" {
		n.Expected("a file's name")
	}
	return r.assets.resolve(n.Word())
}

// texture returns nil if n is absent.
func (r *reader) texture(n yamldoc.Node) *scene.Texture {
	if !n.Exists() {
		return nil
	}
	if n.IsMap() {
		return r.screen(n)
	}
	return await(r, n, r.assets.texture(r.path(n)))
}

func (a *assets) texture(path string) job[*scene.Texture] {
	return schedule(a, a.textures, path, func() (*scene.Texture, error) { return a.source.Texture(path) })
}

func (r *reader) panorama(n yamldoc.Node) *scene.Texture {
	if n.IsMap() {
		return r.screen(n)
	}
	return await(r, n, r.assets.panorama(r.path(n)))
}

func (a *assets) panorama(path string) job[*scene.Texture] {
	return schedule(a, a.panoramas, path, func() (*scene.Texture, error) { return a.source.Panorama(path) })
}

func (a *assets) heightmap(path string) job[*scene.Mesh] {
	return schedule(a, a.heightmaps, path, func() (*scene.Mesh, error) {
		img, err := a.source.Picture(path)
		if err != nil {
			return nil, err
		}
		mesh, err := scene.Heightmap(img)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		return mesh, nil
	})
}

func (a *assets) model(written modelUse) job[*prototype] {
	if read := a.written[written]; read != nil {
		return read
	}
	use := modelUse{a.resolve(written.name), written.skipMaterials, written.variant}
	a.written[written] = schedule(a, a.models, use, func() (*prototype, error) {
		var mutex sync.Mutex
		var warnings []string // kept for the first use, so that their order is that of the scene
		m, err := formats.Read(a.source, use.name, model.Options{
			PBR: a.opts.PBR, Animation: "none", SkipMaterials: use.skipMaterials, Variant: use.variant,
			Warn: func(message string) {
				mutex.Lock()
				defer mutex.Unlock()
				warnings = append(warnings, message)
			},
		})
		if err != nil {
			return nil, err
		}
		return newPrototype(m, warnings), nil
	})
	return a.written[written]
}

// prefetch starts to read the files that the document names. The function that it returns drops what has
// not been started, and waits for the rest. Mistakes in the document are left for the reader to find.
func (a *assets) prefetch(root yamldoc.Node) (stop func()) {
	a.scanObjects(root.Get("objects"), false)
	if materials := root.Get("materials"); materials.IsMap() {
		for _, n := range materials.Pairs() {
			a.scanMaterial(n)
		}
	}
	if name := root.Get("environment").Get("panorama").Word(); name != "" {
		a.panorama(a.resolve(name))
	}
	if faces := root.Get("environment").Get("cubemap"); faces.IsList() {
		for _, face := range faces.Items() {
			a.scanTexture(face)
		}
	}

	queue := a.queue
	var next atomic.Int64
	for range min(len(queue), runtime.GOMAXPROCS(0), maxWorkers) {
		a.workers.Go(func() {
			for i := next.Add(1); i <= int64(len(queue)); i = next.Add(1) {
				queue[i-1]()
			}
		})
	}
	return func() {
		next.Store(int64(len(queue)))
		a.wait()
	}
}

// maxWorkers bounds the files that are in memory at once, half decoded.
const maxWorkers = 8

func (a *assets) wait() { a.workers.Wait() }

func (a *assets) scanObjects(list yamldoc.Node, replaced bool) {
	if !list.IsList() {
		return
	}
	for _, n := range list.Items() {
		mesh, material := n.Get("mesh"), n.Get("material")
		a.scanMaterial(material)
		if a.isModel(mesh.Word()) {
			a.model(modelUse{mesh.Word(), replaced || material.Exists(), n.Get("variant").Word()})
		} else if name := mesh.Get("heightmap").Word(); name != "" {
			a.heightmap(a.resolve(name))
		}
		a.scanObjects(n.Get("children"), replaced || material.Exists() && isGroup(mesh))
	}
}

func (a *assets) scanMaterial(n yamldoc.Node) {
	if !n.IsMap() {
		return
	}
	for key, value := range n.Pairs() {
		if key == "texture" || strings.HasSuffix(key, "_map") {
			a.scanTexture(value)
		}
	}
	a.scanMaterial(n.Get("back"))
}

func (a *assets) scanTexture(n yamldoc.Node) {
	if n.Word() != "" {
		a.texture(a.resolve(n.Word()))
	}
}
