package shaders

import (
	"fmt"
	"slices"
	"sync"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/specialize"
)

// minVaryings is how many locations between stages every device has.
const minVaryings = 16

// A Source is a shader that is specialized for each use. Several goroutines may do so at once.
type Source struct {
	Shader *graph.Shader
	hash   uint64
	module func() (*specialize.Module, error)
}

func newSource(s *graph.Shader, hash uint64) *Source {
	return &Source{s, hash, sync.OnceValues(func() (*specialize.Module, error) { return specialize.Parse(s.Code()) })}
}

// Hash returns a number for the shader's name and code, which is 0 for nil.
func (s *Source) Hash() uint64 {
	if s == nil {
		return 0
	}
	return s.hash
}

// Specialize returns what is left of the shader under opts.
func (s *Source) Specialize(opts specialize.Options) (*graph.Shader, specialize.Result, error) {
	m, err := s.module()
	if err != nil {
		return nil, specialize.Result{}, fmt.Errorf("%s: %w", s.Shader.Name(), err)
	}
	result, err := m.Specialize(opts)
	if err != nil {
		return nil, result, fmt.Errorf("%s: %w", s.Shader.Name(), err)
	}
	shader, err := graph.NewShader(s.Shader.Name(), result.Code)
	return shader, result, err
}

// Link specializes a fragment shader, and then the vertex shader for what that reads, and puts both in desc.
// Either may be nil. It returns the locations of the vertex attributes that are read.
func Link(desc *graph.PipelineDesc, vertex, fragment *Source, opts specialize.Options) (attributes []int, err error) {
	var read, result specialize.Result
	if fragment != nil {
		own := opts
		own.InputLimit = minVaryings
		if desc.Fragment, read, err = fragment.Specialize(own); err != nil {
			return nil, err
		}
	}
	if vertex != nil {
		opts.Outputs = func(location int) (int, bool) {
			at := slices.Index(read.Inputs, location)
			if read.Packed {
				return at, at >= 0
			}
			return location, at >= 0
		}
		desc.Vertex, result, err = vertex.Specialize(opts)
	}
	return result.Inputs, err
}

// Constants returns lists of constants by id. Later ones replace earlier ones.
func Constants(lists ...[]graph.Constant) map[uint32]uint32 {
	constants := map[uint32]uint32{}
	for _, c := range slices.Concat(lists...) {
		constants[c.ID] = c.Bits
	}
	return constants
}

// Uses reports whether any of the shaders, of which some may be nil, uses a variable.
func Uses(variable string, shaders ...*graph.Shader) bool {
	return slices.ContainsFunc(shaders, func(s *graph.Shader) bool { return s != nil && s.Uses(variable) })
}
