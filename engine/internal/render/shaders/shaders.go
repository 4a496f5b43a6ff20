// Package shaders keeps a renderer's shaders in parsed form, and specializes them for each use.
package shaders

import (
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/spirv"
)

// maxSources bounds each of a library's tables. A full one starts again, which costs a slow frame.
const maxSources = 256

// A Library holds each shader that has been needed. It outlasts the graphs that use them. The zero Library is empty.
type Library struct {
	Device *graph.Device // it chooses among a shader's variants; may be nil

	// NeedsExactLights says that some shader was compiled with includes that lack ANY_LIGHTS.
	NeedsExactLights bool

	seed      maphash.Seed
	builtIn   map[string]*Source
	byContent map[uint64]*Source
	composed  map[Composition]composed
}

type composed struct {
	source *Source
	err    error
}

// Of returns the source of s, or nil for nil. Shaders with the same name and code share one.
func (l *Library) Of(s *graph.Shader) *Source {
	if s == nil {
		return nil
	}
	if s = l.Device.Variant(s); l.byContent == nil {
		l.seed = maphash.MakeSeed()
	}
	hash := maphash.Bytes(l.seed, s.Code()) ^ maphash.String(l.seed, s.Name())
	if l.byContent[hash] == nil {
		remember(&l.byContent, hash, newSource(s, hash))
		l.NeedsExactLights = l.NeedsExactLights || declares(s, abi.FrameSwitchesID) && !declares(s, abi.TakesAnyLightsID)
	}
	return l.byContent[hash]
}

func declares(s *graph.Shader, id int) bool {
	return s.Module() != nil && slices.ContainsFunc(s.Module().SpecConstants, func(c spirv.SpecConstant) bool { return c.ID == id })
}

// BuiltIn returns one of the shaders of package spirv.
func (l *Library) BuiltIn(name string) (*Source, error) {
	if l.builtIn[name] == nil {
		code, err := spirv.Load(name)
		if err != nil {
			return nil, err
		}
		shader, err := graph.NewShader(name, code)
		if err != nil {
			return nil, err
		}
		remember(&l.builtIn, name, l.Of(shader))
	}
	return l.builtIn[name], nil
}

// Preload has a built-in shader parsed on another core, unless it is known already. An error waits for its use.
func (l *Library) Preload(name string) {
	if l.builtIn[name] != nil {
		return
	}
	if s, err := l.BuiltIn(name); err == nil {
		go s.module() //nolint:errcheck // the next call returns the same
	}
}

// Compute returns the pipeline of a built-in compute shader. If it cannot, g fails, and it returns nil.
func (l *Library) Compute(g *graph.Graph, name string) *graph.Pipeline {
	s, err := l.BuiltIn(name)
	if err != nil {
		g.Fail(fmt.Errorf("%s: %w", name, err))
		return nil
	}
	return graph.NewPipeline(graph.PipelineDesc{Name: name, Compute: s.Shader})
}

// Composed returns the shader of a composition, which is compiled the first time.
func (l *Library) Composed(c Composition) (*Source, error) {
	m, known := l.composed[c]
	if !known {
		var shader *graph.Shader
		shader, m.err = c.Compile()
		m.source = l.Of(shader)
		remember(&l.composed, c, m)
	}
	return m.source, m.err
}

func remember[K comparable, V any](table *map[K]V, key K, value V) {
	if *table == nil || len(*table) >= maxSources {
		*table = map[K]V{}
	}
	(*table)[key] = value
}
