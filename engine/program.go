package engine

import (
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/trim"
)

// mostVariants bounds the caches of cut-down shaders. A full one starts again, which costs a slow frame.
const mostVariants = 1024

// A Program is a pipeline whose shaders are cut down to what the frame uses: its kind of camera, fog,
// environment, lights and shadows. Shaders that use the built-in includes are right without that, and much
// faster with it.
type Program struct {
	frame                     *Frame
	desc                      graph.PipelineDesc
	vertex, fragment, compute *source
	variants                  map[uint64]*graph.Pipeline
}

// Program returns the program of a pipeline.
func (b *Builder) Program(desc graph.PipelineDesc) *Program {
	return &Program{&b.r.frame, desc, newSource(desc.Vertex), newSource(desc.Fragment), newSource(desc.Compute), map[uint64]*graph.Pipeline{}}
}

// Use makes this frame's version of the program the current pipeline.
func (p *Program) Use(c *graph.Commands) {
	key := p.frame.variant()
	if p.variants[key] == nil {
		pipeline, err := p.cut()
		if err != nil {
			c.Fail(err)
			return
		}
		if len(p.variants) >= mostVariants {
			clear(p.variants)
		}
		p.variants[key] = pipeline
	}
	c.Use(p.variants[key])
}

func (p *Program) cut() (_ *graph.Pipeline, err error) {
	desc := p.desc
	desc.Constants = nil
	opts := trim.Options{Constants: constantMap(p.frame.constants, p.desc.Constants), Inline: p.frame.baked.word}
	if p.compute != nil {
		desc.Compute, _, err = p.compute.cut(opts)
	} else {
		_, err = link(&desc, p.vertex, p.fragment, opts)
	}
	if err != nil {
		return nil, err
	}
	return graph.NewPipeline(desc), nil
}

// variant returns a number for all that this frame's shaders are cut down by.
func (f *Frame) variant() uint64 {
	if f.hashed != len(f.constants) {
		f.hashed, f.hash = len(f.constants), f.baked.hash
		for _, c := range f.constants {
			f.hash = mix(f.hash, uint64(c.ID)<<32|uint64(c.Bits))
		}
	}
	return f.hash
}
