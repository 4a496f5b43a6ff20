package draw

import (
	"fmt"
	"hash/maphash"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/specialize"
)

// A Program is a pipeline whose shaders are specialized for a view.
type Program struct {
	cache                     *Cache
	view                      *view.View
	desc                      graph.PipelineDesc
	identity                  uint64
	vertex, fragment, compute *shaders.Source
}

// NewProgram returns the program of a pipeline in view v.
func (c *Cache) NewProgram(v *view.View, desc graph.PipelineDesc) *Program {
	library := &c.frame.Shaders
	p := &Program{cache: c, view: v, desc: desc, vertex: library.Of(desc.Vertex), fragment: library.Of(desc.Fragment), compute: library.Of(desc.Compute)}
	desc.Vertex, desc.Fragment, desc.Compute = nil, nil, nil
	p.identity = maphash.String(c.seed, fmt.Sprint(p.vertex.Hash(), p.fragment.Hash(), p.compute.Hash(), desc))
	return p
}

// Pipeline returns this frame's version of the program.
func (p *Program) Pipeline() (_ *graph.Pipeline, err error) {
	k := cacheKey{p.identity, key{view: p.view.Hash}}
	if v := p.cache.variants[k]; v != nil {
		return v.pipeline, nil
	}
	desc := p.desc
	desc.Constants = nil
	opts := specialize.Options{Constants: shaders.Constants(p.view.Constants, p.desc.Constants), Inline: p.view.Inlined}
	if p.compute != nil {
		desc.Compute, _, err = p.compute.Specialize(opts)
	} else {
		_, err = shaders.Link(&desc, p.vertex, p.fragment, opts)
	}
	if err != nil {
		return nil, err
	}
	pipeline := graph.NewPipeline(desc)
	p.cache.add(k, &variant{pipeline: pipeline})
	return pipeline, nil
}
