package shaders

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/specialize"
	"github.com/fogbow-engine/fogbow/spirv"
)

// minVaryings is how many locations between stages every device has.
const minVaryings = 16

// A Source is a shader that is specialized for each use. Several goroutines may do so at once.
type Source struct {
	Shader *graph.Shader
	hash   uint64
	module func() (*specialize.Module, error)

	discards map[uint32]bool // by the surface's switches; for the renderer's goroutine only
}

func newSource(s *graph.Shader, hash uint64) *Source {
	return &Source{Shader: s, hash: hash, module: sync.OnceValues(func() (*specialize.Module, error) { return specialize.Parse(s.Code()) })}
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

// Discards reports whether a material's fragment shader has a discard of its own, for a surface that is no cut-out.
func (s *Source) Discards(surface uint32) bool {
	discards, known := s.discards[surface]
	if !known {
		// All that a mesh may add is switched on, so that no branch is lost.
		const ofMesh = abi.VertexColors | abi.InstanceColors | abi.ReceivesShadow | abi.BothFaces<<abi.FacesShift
		shader, _, err := s.Specialize(specialize.Options{Constants: map[uint32]uint32{abi.SurfaceSwitchesID: surface | ofMesh}})
		discards = err == nil && Discards(shader)
		remember(&s.discards, surface, discards)
	}
	return discards
}

// Discards reports whether a fragment shader may leave pixels as they were.
func Discards(s *graph.Shader) bool {
	const header, opKill, opTerminate, opDemote = 5, 252, 4416, 5380 // the SPIR-V specification, sections 2.3 and 3
	words := graph.As[uint32](s.Code())
	for at := header; at < len(words); at += max(int(words[at]>>16), 1) {
		if op := words[at] & 0xffff; op == opKill || op == opTerminate || op == opDemote {
			return true
		}
	}
	return false
}

// OwnVariables returns the descriptors of a shader, which may be nil, that are not of the built-in includes.
func OwnVariables(s *graph.Shader) (own []*spirv.Descriptor) {
	for i := 0; s != nil && i < len(s.Module().Descriptors); i++ {
		if d := &s.Module().Descriptors[i]; !strings.HasPrefix(d.Name, "fogbow") && !strings.HasPrefix(d.Block, "fogbow") {
			own = append(own, d)
		}
	}
	return own
}

// NameOf returns the name that a descriptor is bound by.
func NameOf(d *spirv.Descriptor) string { return cmp.Or(d.Name, d.Block) }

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
