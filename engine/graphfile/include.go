package graphfile

import (
	"cmp"
	"encoding/json"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/load"
)

// An Inclusion is a use of a graph file within another graph, like a pass with `include`.
type Inclusion struct {
	File   string               `json:"include"`          // a path, or the name of a file of [load.Options.Library]
	As     string               `json:"as,omitempty"`     // its steps and images are called "As/x"; empty: after the file
	Params map[string][]float64 `json:"-"`                // in place of the file's defaults; a switch is 0 or 1
	Images map[string]string    `json:"images,omitempty"` // the file's names for images that the graph has already
}

// Include returns the steps of a graph file, to be inserted into any recipe, and the warm-up that they need.
// builtIn and opts are as for [Load], but builtIn may be nil if the file has no `use`.
func Include(in Inclusion, builtIn *engine.Recipe, opts *load.Options) (steps []engine.Step, warmup int, err error) {
	params := map[string]any{}
	for name, values := range in.Params {
		if params[name] = values; len(values) == 1 {
			params[name] = values[0]
		}
	}
	type pass struct {
		Inclusion
		Params map[string]any `json:"params"`
	}
	text, err := json.Marshal(map[string][]pass{"passes": {{in, params}}})
	if err != nil {
		return nil, 0, err
	}
	doc, err := yamldoc.Builtin(string(text))
	if err != nil {
		return nil, 0, err
	}
	o := *cmp.Or(opts, new(load.Options))
	source := files.New(o.FS, o.Warn)
	defer source.Report(o.Opened)
	recipe, err := newReader(doc, "", source, cmp.Or(builtIn, new(engine.Recipe)), o).recipe(o.Set)
	if err != nil {
		return nil, 0, err
	}
	return recipe.Steps, recipe.Warmup, nil
}

// include returns the steps of another file, each in the scope that it is given here.
func (r *reader) include(n yamldoc.Node, name string) []engine.Step {
	n.Keys("include", "as", "params", "images", "buffers", "enabled")
	if name == "" || strings.ContainsAny(name, ":/") {
		n.Get("as").Failf("a name cannot be empty or hold a colon or a slash")
	}
	inner := r.openIncluded(n.Get("include"))
	if r.failed() {
		return nil
	}
	inner.prepare(overridesWithin(r.set, name), n.Get("params"))
	inner.bind(n)
	var steps []engine.Step
	if !r.failed() {
		steps = inner.file()
	}
	if inner.failed() {
		n.Failf("%w", inner.doc.Err())
	}
	for _, key := range [...]string{"images", "buffers"} {
		for own, at := range n.Get(key).Pairs() {
			if !inner.mentioned[own] {
				at.Failf("%s has nothing named %q%s", inner.path, own, yamldoc.Suggest(own, slices.Sorted(maps.Keys(inner.mentioned)), "it has"))
			}
		}
	}
	for i, step := range steps {
		steps[i].Name, steps[i].Build = name+"/"+step.Name, inner.scoped(name, step.Build)
	}
	return steps
}

// scoped returns build for the scope of an included file. The first of its steps in a view declares its images there.
func (s *resources) scoped(name string, build func(*engine.Builder) error) func(*engine.Builder) error {
	type key struct {
		*resources
		*engine.Frame
	}
	return func(outer *engine.Builder) error {
		b := outer.Scope(name, s.bound)
		if err := engine.Once(b, key{s, b.Frame()}, func() *declared { return &declared{s.declare(b)} }).err; err != nil {
			return err
		}
		return build(b)
	}
}

type declared struct{ err error }

// openIncluded returns the reader of the file that n names. A bare word names one of the library's.
func (r *reader) openIncluded(n yamldoc.Node) *reader {
	inner := &reader{loading: r.loading, source: r.source, path: r.resolve(n), includer: r}
	if word := n.Word(); !strings.ContainsAny(word, `./\`) {
		known := libraryFiles(r.libraryFS)
		if inner.source, inner.path = r.library, known[word]; inner.path == "" {
			hint := yamldoc.Suggest(word, slices.Sorted(maps.Keys(known)), "there are")
			n.Failf("there is no built-in graph %q%s", word, cmp.Or(hint, "; a file's name needs its ending, such as .yaml"))
		}
	}
	chain := []string{inner.path}
	for outer := r; outer != nil; outer = outer.includer {
		if chain = append(chain, outer.path); outer.source == inner.source && r.source.Resolve("", outer.path) == inner.path {
			slices.Reverse(chain)
			n.Failf("the files include each other in a cycle: %s", strings.Join(chain, " > "))
		}
	}
	if !r.limit(n, "includes within each other", len(chain)-1, maxNesting) || r.failed() {
		return nil
	}
	var err error
	if inner.doc, err = parseFile(inner.source, inner.path); err != nil {
		n.Failf("%w", err)
	}
	return inner
}

func parseFile(source *files.Reader, path string) (*yamldoc.Doc, error) {
	data, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	return yamldoc.Parse(path, data)
}

// libraryFiles returns the paths of a library's graph files, by name.
func libraryFiles(library fs.FS) map[string]string {
	known := map[string]string{}
	for _, pattern := range [...]string{"*/graph.yaml", "*.yaml"} {
		if library != nil {
			paths, _ := fs.Glob(library, pattern) // it fails only for a bad pattern
			for _, p := range paths {
				known[includeName(p)] = p
			}
		}
	}
	return known
}

// includeName returns the default name of an included file: its own, or its folder's if it is called graph.
func includeName(file string) string {
	folder, base := path.Split(strings.ReplaceAll(file, `\`, "/"))
	name, _, _ := strings.Cut(base, ".")
	if parent := path.Base(folder); name == "graph" && strings.Trim(parent, "./") != "" {
		return parent
	}
	return name
}

// substitute puts the given values, or else the file's defaults, in place of each $name.
func (r *reader) substitute(given yamldoc.Node) {
	defaults := r.doc.Root().Get("params")
	var names []string
	for name := range defaults.Pairs() {
		if names = append(names, name); !r.limit(defaults, "parameters", len(names), maxResources) {
			return
		}
	}
	for name, value := range given.Pairs() {
		if !slices.Contains(names, name) {
			value.Failf("%s has no parameter %q%s", r.path, name, yamldoc.Suggest(name, names, "it has"))
			return
		}
	}
	if !defaults.Exists() { // in a file without parameters, a dollar sign is a character like any other
		return
	}
	r.doc.Substitute(func(name string, at yamldoc.Node) yamldoc.Node {
		if !slices.Contains(names, name) {
			at.Failf("there is no parameter %q under `params`%s", name, yamldoc.Suggest(name, names, "there are"))
		}
		if value := given.Get(name); value.Exists() {
			return value
		}
		return defaults.Get(name)
	}, "passes", "images", "buffers", "jitter", "warmup")
}

// bind ties names of an included file to those of the includer, as n says.
func (r *reader) bind(n yamldoc.Node) {
	outer, root := r.includer, r.doc.Root()
	r.outer = outer.resources
	taken := func(name string) bool {
		return slices.ContainsFunc([]yamldoc.Node{n, root}, func(in yamldoc.Node) bool {
			return in.Get("images").Get(name).Exists() || in.Get("buffers").Get(name).Exists()
		})
	}
	// Names that are bound to one thing become one name, so that a pass knows when it reads what it writes.
	first := map[string]string{}
	tie := func(own, outside string) {
		if first[outside] == "" {
			if first[outside] = outside; taken(outside) {
				first[outside] = own
			}
		}
		r.alias[own], r.bound[own], r.bound[first[outside]] = first[outside], outside, outside
	}
	for own, at := range n.Get("images").Pairs() {
		if at.IsMap() {
			at.Expected("an image's name")
		}
		tie(own, outer.imageRef(at, "").name)
	}
	for own, at := range n.Get("buffers").Pairs() {
		tie(own, outer.bufferRef(at).name)
	}
}
