package engine

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/trim"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/spirv"
)

// A source is a shader that is cut down for each use.
type source struct {
	shader *graph.Shader
	module func() (*trim.Module, error)
}

func newSource(s *graph.Shader) *source {
	if s == nil {
		return nil
	}
	return &source{s, sync.OnceValues(func() (*trim.Module, error) { return trim.Parse(s.Code()) })}
}

// cut returns what is left of the shader, and the locations of the inputs that it still reads.
func (s *source) cut(opts trim.Options) (*graph.Shader, []int, error) {
	m, err := s.module()
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", s.shader.Name(), err)
	}
	result, err := m.Trim(opts)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", s.shader.Name(), err)
	}
	shader, err := graph.NewShader(s.shader.Name(), result.Code)
	return shader, result.Inputs, err
}

// link cuts a fragment shader down, and then the vertex shader to what that reads. Either may be nil.
// It returns the locations of the vertex attributes that are read.
func link(desc *graph.PipelineDesc, vertex, fragment *source, opts trim.Options) (attributes []int, err error) {
	var varyings []int
	if fragment != nil {
		if desc.Fragment, varyings, err = fragment.cut(opts); err != nil {
			return nil, err
		}
	}
	if vertex != nil {
		opts.Outputs = func(location int) (int, bool) { return location, slices.Contains(varyings, location) }
		desc.Vertex, attributes, err = vertex.cut(opts)
	}
	return attributes, err
}

func constantMap(lists ...[]graph.Constant) map[uint32]uint32 {
	constants := map[uint32]uint32{}
	for _, c := range slices.Concat(lists...) {
		constants[c.ID] = c.Bits
	}
	return constants
}

// A shaderLibrary holds the shaders of surfaces, each read when it is first needed.
type shaderLibrary struct {
	builtIn   map[string]*source
	materials map[*scene.Shader]*source
}

func (l *shaderLibrary) load(name string) (*source, error) {
	if s := l.builtIn[name]; s != nil {
		return s, nil
	}
	code, err := spirv.Load(name)
	if err != nil {
		return nil, err
	}
	shader, err := graph.NewShader(name, code)
	if err != nil {
		return nil, err
	}
	if l.builtIn == nil {
		l.builtIn = map[string]*source{}
	}
	l.builtIn[name] = newSource(shader)
	return l.builtIn[name], nil
}

// material returns a material's fragment shader.
func (l *shaderLibrary) material(own *scene.Shader) (*source, error) {
	if own == nil {
		return l.load("lit.frag")
	}
	if s := l.materials[own]; s != nil {
		return s, nil
	}
	var shader *graph.Shader
	var err error
	if strings.HasSuffix(own.Name, ".spv") {
		shader, err = graph.NewShader(own.Name, own.Source)
	} else {
		shader, err = graph.CompileShader(own.Name, own.Source, own.Include)
	}
	if err != nil {
		return nil, err
	}
	if l.materials == nil || len(l.materials) >= mostVariants {
		l.materials = map[*scene.Shader]*source{}
	}
	l.materials[own] = newSource(shader)
	return l.materials[own], nil
}
