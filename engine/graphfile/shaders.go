package graphfile

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/glsl"
	"github.com/fogbow-engine/fogbow/spirv"
)

// reserved starts the names of the variables in the built-in includes, which the engine binds.
const reserved = "fogbow"

type shaderFile struct {
	source *files.Reader
	path   string
}

// compiled returns a shader, and makes it the first time.
type compiled func() (*graph.Shader, error)

// compile makes all shaders on all cores. Their errors wait for the pass that names them.
func (r *reader) compile(passes yamldoc.Node) {
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, n := range passes.Items() {
		for _, key := range [...]string{"shader", "vertex"} {
			if !n.Get(key).IsScalar() || !isEnabled(n) {
				continue
			}
			if file := (shaderFile{r.source, r.resolve(n.Get(key))}); r.shaders[file] == nil {
				shader := sync.OnceValues(func() (*graph.Shader, error) { return r.readShader(file.source, file.path) })
				r.shaders[file] = shader
				workers.Go(func() error { _, err := shader(); return err })
			}
		}
	}
	_ = workers.Wait()
}

// precompiled is a library that has the SPIR-V of its shaders. See [load.Options.Library].
type precompiled interface {
	Compiled(path string) ([]byte, error)
}

func (l *loading) readShader(source *files.Reader, path string) (*graph.Shader, error) {
	if library, ok := l.libraryFS.(precompiled); ok && source == l.library {
		if code, err := library.Compiled(path); err == nil {
			shader, err := graph.NewShader(path, code)
			if err == nil && shader.Uses(abi.HierarchyVariable) {
				shader = shader.WithRayQueries(func() ([]byte, error) { return library.Compiled(path + ".ray-queries") })
			}
			return shader, err
		}
	}
	data, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	if !strings.HasSuffix(strings.ToLower(path), ".spv") {
		return graph.CompileShader(path, files.Text(data), func(name string) ([]byte, error) {
			text, err := source.Read(source.Resolve("", name))
			return files.Text(text), err
		})
	}
	shader, err := graph.NewShader(path, data)
	if err != nil {
		return nil, err
	}
	return shader, glsl.Validate(path, data)
}

// shader returns nil if n is absent or wrong.
func (r *reader) shader(n yamldoc.Node, stages ...spirv.Stage) *graph.Shader {
	if !n.IsScalar() {
		if n.Exists() {
			n.Expected("a shader's path")
		}
		return nil
	}
	shader, err := r.shaders[shaderFile{r.source, r.resolve(n)}]()
	switch {
	case err != nil:
		n.Failf("%w", err)
	case !slices.Contains(stages, shader.Module().Stage):
		n.Failf("%s is a %v shader; `shader` takes a .frag or a .comp, and `vertex` a .vert", shader.Name(), shader.Module().Stage)
	default:
		return shader
	}
	return nil
}

// builtInShader returns what stands in for a shader that a pass leaves out.
func builtInShader(n yamldoc.Node, name string) *graph.Shader {
	code, err := spirv.Load(name)
	var shader *graph.Shader
	if err == nil {
		shader, err = graph.NewShader("the built-in "+name, code)
	}
	if err != nil {
		n.Failf("%w", err)
	}
	return shader
}

// answersTo reports whether a file may call a descriptor by this name, as [graph.Pass] allows.
func answersTo(d *spirv.Descriptor, variable string) bool {
	if d.Count > 1 {
		variable, _, _ = strings.Cut(variable, "[")
	}
	return variable == variableOf(d) || d.Block != "" && variable == d.Block
}

func variableOf(d *spirv.Descriptor) string {
	switch {
	case d.Name != "":
		return d.Name
	case d.Block != "":
		return d.Block
	}
	return fmt.Sprintf("set %d binding %d", d.Set, d.Binding)
}

func isBuiltIn(d *spirv.Descriptor) bool {
	return strings.HasPrefix(d.Name, reserved) || strings.HasPrefix(d.Block, reserved)
}

func isBlock(d *spirv.Descriptor) bool {
	return d.Kind == spirv.UniformBuffer || d.Kind == spirv.StorageBuffer
}

func isWritable(d *spirv.Descriptor) bool {
	return (d.Kind == spirv.StorageImage || d.Kind == spirv.StorageBuffer) && !d.ReadOnly
}
