package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/load"
)

// version is the newest of the format.
const version = 1

// The limits on a graph file.
const (
	maxPasses      = 4096
	maxResources   = 1024 // images, and as many buffers
	maxRepeats     = 256
	maxLayers      = 2048
	maxNesting     = 16 // of includes
	maxMips        = 16
	maxWarmup      = 10000
	maxBufferBytes = 1 << 30
	maxTexelBytes  = 1 << 30 // of all pictures from files
)

// loading is what a file shares with those that it includes.
type loading struct {
	builtIn   *engine.Recipe
	libraryFS fs.FS
	library   *files.Reader

	shaders    map[shaderFile]compiled
	texelBytes int
	passCount  int
	warmup     int
}

// A reader turns a document into steps. Mistakes collect in the document.
type reader struct {
	*loading
	source   *files.Reader
	doc      *yamldoc.Doc
	path     string
	includer *reader  // nil for the outermost file
	set      []string // the overrides for the files that it includes

	*resources
	within     []string       // the names of the pass that is being read, and of the views around it
	uses, used map[string]int // how often the file names each step, and how often so far
	remembers  bool           // a frame depends on those before it
}

func newReader(doc *yamldoc.Doc, path string, source *files.Reader, builtIn *engine.Recipe, o load.Options) *reader {
	shared := &loading{builtIn: builtIn, libraryFS: o.Library, library: files.New(o.Library, source.Warn), shaders: map[shaderFile]compiled{}}
	return &reader{loading: shared, source: source, doc: doc, path: path}
}

func (r *reader) recipe(overrides []string) (*engine.Recipe, error) {
	r.prepare(overrides, yamldoc.Node{})
	steps := r.file()
	if r.failed() {
		return nil, r.doc.Err()
	}
	helpers := append(slices.Clone(r.builtIn.Helpers), engine.Step{Name: "images and buffers", Build: r.declare})
	return &engine.Recipe{Steps: steps, Helpers: helpers, Warmup: r.warmup}, nil
}

// prepare gives the document its overrides and parameters.
func (r *reader) prepare(overrides []string, params yamldoc.Node) {
	r.resources = &resources{bound: map[string]string{}, alias: map[string]string{}, mentioned: map[string]bool{}}
	r.override(overrides)
	r.substitute(params)
}

func (r *reader) file() []engine.Step {
	root := r.doc.Root()
	if given := root.Get("version").Int(version, 1, math.MaxInt32); given > version {
		root.Get("version").Failf("the file is of version %d, and this program reads up to %d; use a newer one", given, version)
	}
	if root.Get("objects").Exists() && !root.Get("passes").Exists() {
		root.Failf("this is a scene file; a graph file lists passes")
	}
	root.Keys("$schema", "anchors", "version", "params", "jitter", "warmup", "images", "buffers", "passes")
	passes := root.Need("passes")
	r.readResources(root)
	r.warmup = max(r.warmup, root.Get("warmup").Int(0, 0, maxWarmup))
	r.uses, r.used = map[string]int{}, map[string]int{}
	steps := r.steps(passes)
	if r.remembers && !root.Get("warmup").Exists() && !r.failed() {
		r.warn(root, "the graph reads history, but has no `warmup` to say how many frames it takes to settle")
	}
	return steps
}

// steps reads a list of passes.
func (r *reader) steps(passes yamldoc.Node) (steps []engine.Step) {
	if r.passCount += passes.Len(); !r.limit(passes, "passes", r.passCount, maxPasses) || r.failed() {
		return nil
	}
	r.compile(passes)
	for _, n := range passes.Items() {
		if n.IsMap() && isEnabled(n) {
			r.uses[n.Get("use").Word()]++
		}
	}
	named, around := map[string]bool{}, r.within
	defer func() { r.within = around }()
	for _, n := range passes.Items() {
		name := passName(n)
		r.within = append(slices.Clip(around), name)
		switch {
		case named[name] && n.Get("name").Exists():
			n.Get("name").Failf("an earlier pass has this name too; give each its own")
		case named[name] && n.Get("include").Exists():
			n.Failf("an earlier pass is called %q too; give this one another name with `as`", name)
		case named[name] && n.Get("view").Exists():
			n.Failf("an earlier pass is called %q too; give this view a `name`", name)
		case !isEnabled(n):
		case n.Get("include").Exists():
			steps = append(steps, r.include(n, name)...)
		default:
			steps = append(steps, r.step(n, name))
		}
		if named[name] = true; r.failed() {
			nameInPath(r.doc.Err(), r.within)
			return nil
		}
	}
	return steps
}

// isEnabled takes 0 and 1 too, as a switch has them that comes from Go.
func isEnabled(n yamldoc.Node) bool {
	word := n.Get("enabled").Word()
	return word == "1" || word != "0" && n.Get("enabled").Bool(true)
}

func (r *reader) step(n yamldoc.Node, name string) engine.Step {
	step := engine.Step{Name: name}
	keys := func(own ...string) { n.Keys(append(own, "name", "enabled")...) }
	switch has := func(key string) bool { return n.Get(key).Exists() }; {
	case !n.IsMap():
		n.Expected("a pass, such as `use: lit` or `shader: tint.frag`")
	case has("use"):
		keys(append(lightingKeys(), "use", "params")...)
		return r.use(n, name)
	case has("view"):
		keys("view", "to", "passes", "objects", "except")
		step.Build = r.viewPass(n, name)
	case has("copy"):
		keys("copy", "to")
		step.Build = r.copyPass(n, name)
	case has("publish"):
		keys("publish")
		step.Build = r.publishPass(n.Get("publish"))
	case has("mipmap"):
		keys("mipmap")
		step.Build = r.mipmapPass(n, name)
	case has("shader") || has("draw") || has("vertex"):
		keys("shader", "vertex", "read", "write", "params", "constants", "dispatch", "draw", "depth", "blend", "cull", "repeat", "cached", "keep",
			"objects", "except", "stencil")
		p := r.shaderPass(n, name)
		step.Build = p.build
		if p.params != nil && len(p.params.Names()) > 0 {
			step.Params = p.params
		}
	case has("clear"):
		keys("clear", "value")
		step.Build = r.clearPass(n, name)
	default:
		keys("use", "shader", "draw", "copy", "clear", "mipmap", "publish", "include", "view", "read", "write", "params", "to", "value")
		n.Failf("the pass does not say what it does; give it one of use, shader, draw, copy, clear, mipmap, include and view")
	}
	build, within := step.Build, r.within
	step.Build = func(b *engine.Builder) error {
		if err := b.Graph().Err(); err != nil {
			return fmt.Errorf("a step before it failed: %w", err)
		}
		if err := cmp.Or(build(b), b.Graph().Err()); err != nil {
			err = placed(n, err)
			nameInPath(err, within)
			return err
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
		step = r.withLighting(n, step)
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
	if n.Get("include").Exists() {
		return cmp.Or(word("as"), includeName(word("include")))
	}
	shader, _, _ := strings.Cut(path.Base("/"+strings.ReplaceAll(cmp.Or(word("shader"), word("vertex")), `\`, "/")), ".")
	if name := cmp.Or(word("name"), word("use"), strings.TrimPrefix(shader, "/")); name != "" {
		return name
	}
	if n.Get("view").Exists() {
		return cmp.Or(word("to"), strings.Clone(n.Get("to").Get("image").Word()), "view")
	}
	for _, verb := range [...]string{"copy", "clear", "mipmap", "publish", "draw"} {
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
	return n.Errorf("%w", inFileTerms{err})
}

// nameInPath puts the names of passes within each other in place of their indices in the path of err, as an
// override would spell it.
func nameInPath(err error, names []string) {
	e, ok := errors.AsType[*yamldoc.Error](err)
	if !ok {
		return
	}
	steps := strings.Split(e.Path, ".")
	for i, name := range names {
		if at := 2*i + 1; at < len(steps) && steps[at-1] == "passes" && name != "" && strings.Trim(steps[at], "0123456789") == "" {
			steps[at] = name
		}
	}
	e.Path = strings.Join(steps, ".")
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
