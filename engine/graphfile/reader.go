package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// version is the newest of the format.
const version = 1

// The limits on a graph file.
const (
	mostPasses      = 4096
	mostResources   = 1024 // images, and as many buffers
	mostRepeats     = 256
	mostLayers      = 2048
	mostMips        = 16
	mostWarmup      = 10000
	mostBufferBytes = 1 << 30
	mostTexelBytes  = 1 << 30 // of all pictures from files
)

// A reader turns a document into a recipe. Mistakes collect in the document.
type reader struct {
	source  *files.Reader
	doc     *yamldoc.Doc
	path    string
	builtIn *engine.Recipe

	*resources
	shaders    map[string]compiled // by path
	uses, used map[string]int      // how often the file names each step, and how often so far
	texelBytes int
	remembers  bool // a frame depends on those before it
}

func (r *reader) recipe() (*engine.Recipe, error) {
	root := r.doc.Root()
	if given := root.Get("version").Int(version, 1, math.MaxInt32); given > version {
		root.Get("version").Failf("the file is of version %d, and this program reads up to %d; use a newer one", given, version)
	}
	if root.Get("objects").Exists() && !root.Get("passes").Exists() {
		root.Failf("this is a scene file; a graph file lists passes")
	}
	root.Keys("$schema", "anchors", "version", "jitter", "warmup", "images", "buffers", "passes")
	passes := root.Need("passes")
	r.limit(passes, "passes", passes.Len(), mostPasses)
	r.readResources(root)
	recipe := &engine.Recipe{
		Helpers: append(slices.Clone(r.builtIn.Helpers), engine.Step{Name: "images and buffers", Build: r.declare}),
		Warmup:  root.Get("warmup").Int(0, 0, mostWarmup),
	}
	if r.failed() {
		return nil, r.doc.Err()
	}
	r.compile(passes)
	r.uses, r.used = map[string]int{}, map[string]int{}
	for _, n := range passes.Items() {
		if n.IsMap() && n.Get("enabled").Bool(true) {
			r.uses[n.Get("use").Word()]++
		}
	}
	named := map[string]bool{}
	for _, n := range passes.Items() {
		name := passName(n)
		if given := n.Get("name"); given.Exists() && named[given.Text("")] {
			given.Failf("an earlier pass has this name too; give each its own")
		}
		named[name] = true
		if n.Get("enabled").Bool(true) {
			recipe.Steps = append(recipe.Steps, r.step(n, name))
		}
		if r.failed() {
			return nil, inPass(r.doc.Err(), name)
		}
	}
	if r.failed() {
		return nil, r.doc.Err()
	}
	if r.remembers && !root.Get("warmup").Exists() {
		r.warn(root, "the graph reads history, but has no `warmup` to say how many frames it takes to settle")
	}
	return recipe, nil
}

func (r *reader) step(n yamldoc.Node, name string) engine.Step {
	step := engine.Step{Name: name}
	keys := func(own ...string) { n.Keys(append(own, "name", "enabled")...) }
	switch has := func(key string) bool { return n.Get(key).Exists() }; {
	case !n.IsMap():
		n.Expected("a pass, such as `use: lit` or `shader: tint.frag`")
	case has("use"):
		keys("use", "params")
		return r.use(n, name)
	case has("copy"):
		keys("copy", "to")
		step.Build = r.copyPass(n, name)
	case has("mipmap"):
		keys("mipmap")
		step.Build = r.mipmapPass(n, name)
	case has("shader") || has("draw") || has("vertex"):
		keys("shader", "vertex", "read", "write", "params", "constants", "dispatch", "draw", "depth", "blend", "cull", "repeat", "cached", "keep")
		p := r.shaderPass(n, name)
		step.Build = p.build
		if p.params != nil && len(p.params.Names()) > 0 {
			step.Params = p.params
		}
	case has("clear"):
		keys("clear", "value")
		step.Build = r.clearPass(n, name)
	default:
		keys("use", "shader", "draw", "copy", "clear", "mipmap", "read", "write", "params", "to", "value")
		n.Failf("the pass does not say what it does; give it one of use, shader, draw, copy, clear and mipmap")
	}
	build := step.Build
	step.Build = func(b *engine.Builder) error {
		if err := b.Graph().Err(); err != nil {
			return fmt.Errorf("a step before it failed: %w", err)
		}
		if err := cmp.Or(build(b), b.Graph().Err()); err != nil {
			return inPass(placed(n, err), name)
		}
		return nil
	}
	return step
}

func (r *reader) use(n yamldoc.Node, name string) engine.Step {
	kind := n.Get("use").Text("")
	var kinds []string
	for _, step := range r.builtIn.Steps {
		if kinds = append(kinds, kindOf(step)); kindOf(step) != kind {
			continue
		}
		if step.Kind == "" && r.uses[kind] > 1 {
			// The last use has the step's own Params, so those before it start from the values that they were given.
			r.used[kind]++
			step = step.Instance(name, r.used[kind] < r.uses[kind])
		}
		if step.Name = name; step.Params != nil {
			setParams(n.Get("params"), step.Params)
		} else if n.Get("params").Exists() {
			n.Get("params").Failf("%q has no parameters; its settings are in the scene", kind)
		}
		return step
	}
	n.Get("use").Failf("there is no built-in pass %q%s", kind, yamldoc.Suggest(kind, kinds, "there are"))
	return engine.Step{}
}

// passName returns a pass's name, or makes one from what it does. It records no mistake.
func passName(n yamldoc.Node) string {
	word := func(key string) string { return strings.Clone(n.Get(key).Word()) }
	shader, _, _ := strings.Cut(path.Base("/"+strings.ReplaceAll(cmp.Or(word("shader"), word("vertex")), `\`, "/")), ".")
	if name := cmp.Or(word("name"), word("use"), strings.TrimPrefix(shader, "/")); name != "" {
		return name
	}
	for _, verb := range [...]string{"copy", "clear", "mipmap", "draw"} {
		if n.Get(verb).Exists() {
			return strings.TrimSpace(verb + " " + word(verb))
		}
	}
	return ""
}

// placed gives err the place of n, unless it has one.
func placed(n yamldoc.Node, err error) error {
	if _, ok := errors.AsType[*yamldoc.Error](err); ok {
		return err
	}
	return n.Errorf("%w", err)
}

// inPass puts a pass's name in place of its index in the path of err, as an override would spell it.
func inPass(err error, name string) error {
	if e, ok := errors.AsType[*yamldoc.Error](err); ok && name != "" {
		if steps := strings.Split(e.Path, "."); len(steps) > 1 && steps[0] == "passes" {
			steps[1] = name
			e.Path = strings.Join(steps, ".")
		}
	}
	return err
}

func (r *reader) failed() bool { return r.doc.Err() != nil }

func (r *reader) warn(n yamldoc.Node, format string, args ...any) {
	r.source.Warn(n.Errorf("%s", fmt.Sprintf(format, args...)).Error())
}

// limit reports whether count is within a limit.
func (r *reader) limit(n yamldoc.Node, what string, count, most int) bool {
	err := limits.Check(what, count, most)
	if err != nil {
		n.Failf("%w", err)
	}
	return err == nil
}

// refuse fails at the first of these keys that n has.
func refuse(n yamldoc.Node, why string, keys ...string) {
	for _, key := range keys {
		if n.Get(key).Exists() {
			n.Get(key).Failf("%s", why)
		}
	}
}
