// Package graphfile reads render graphs from YAML or JSON files, whose keys are described in docs/graph-files.md:
//
//	recipe, err := graphfile.Load("outline.yaml", passes.Standard(), nil)
//	...
//	r, err := engine.NewRenderer(recipe, nil)
//
// Loading needs no device. It compiles the shaders, and checks each against what its pass declares. What depends
// on the device, the picture's size or the built-in steps, such as a read of an image that nothing has written,
// is an error of the first frame, which names the place in the file too. Shaders are trusted code.
package graphfile

import (
	"cmp"
	"encoding/json"
	"errors"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/load"
)

// Load reads the graph file at path. An empty path stands for a file that lists the steps of builtIn.
//
// builtIn, usually passes.Standard(), supplies the helpers, and the steps that `use:` can name: each by its Kind,
// or by its Name if it has none. Append steps of your own to let files use those. A file's `params` for such a
// step are set in that step's own Params. If a file uses it several times, that holds for the last use, and each of
// the others is an [engine.Step.Instance] with a copy of them.
//
// Of opts, which may be nil, Load heeds FS, Library, Warn, Opened, and those items of Set for which [IsOverride] holds.
func Load(path string, builtIn *engine.Recipe, opts *load.Options) (*engine.Recipe, error) {
	if builtIn == nil {
		return nil, errors.New("a graph file needs the built-in steps, such as passes.Standard()")
	}
	o := *cmp.Or(opts, new(load.Options))
	source := files.New(o.FS, o.Warn)
	defer source.Report(o.Opened)
	doc, err := parse(source, path, builtIn)
	if err != nil {
		return nil, err
	}
	return newReader(doc, path, source, builtIn, o).recipe(o.Set)
}

// Text returns the file at path as it is written, in UTF-8 with plain line ends. It is read as [Load] reads it,
// but not checked. For the standard graph's text, see passes.StandardYAML.
func Text(path string, opts *load.Options) (string, error) {
	o := *cmp.Or(opts, new(load.Options))
	source := files.New(o.FS, o.Warn)
	defer source.Report(o.Opened)
	data, err := source.Read(path)
	return string(files.Text(data)), err
}

func parse(source *files.Reader, path string, builtIn *engine.Recipe) (*yamldoc.Doc, error) {
	if path != "" {
		return parseFile(source, path)
	}
	passes := []map[string]string{}
	for _, step := range builtIn.Steps {
		passes = append(passes, map[string]string{"use": kindOf(step), "name": step.Name})
	}
	text, err := json.Marshal(map[string]any{"passes": passes, "warmup": builtIn.Warmup})
	if err != nil {
		return nil, err
	}
	return yamldoc.Builtin(string(text))
}

func kindOf(step engine.Step) string { return cmp.Or(step.Kind, step.Name) }
