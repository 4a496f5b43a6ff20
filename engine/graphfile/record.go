package graphfile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// record says what the pass does in each frame.
func (r *run) record(p *graph.Pass, plain bool) {
	if r.cached {
		p.Cache(r.paramsChanged())
	}
	switch {
	case plain && r.compute != nil:
		p.DispatchThreads(r.compute, r.params, r.threads[0], r.threads[1], r.threads[2])
	case plain:
		p.Fullscreen(r.fragment, r.params)
	case r.work.kind == drawScene:
		list, painter, push := r.b.Select(r.work.surfaces, r.work.subset), r.b.Painter(p, r.style()), r.pusher()
		frame := r.b.Frame()
		p.Prepare(func() error { return painter.Prepare(list) })
		p.Record(func(c *graph.Commands) {
			if r.background >= 0 {
				c.ClearColor(r.background, frame.Background())
			}
			push(c)
			painter.Draw(c, list)
		})
	default:
		if r.work.isIndirect() {
			p.Indirect(r.arguments)
		}
		if r.indices.Valid() {
			p.Vertices(r.indices)
		}
		use, push := r.pipeline(), r.pusher()
		p.Record(func(c *graph.Commands) {
			use(c)
			push(c)
			r.launch(c)
		})
	}
}

func (r *run) paramsChanged() func() bool {
	last := slices.Clone(r.params.Bytes())
	return func() bool {
		changed := !bytes.Equal(last, r.params.Bytes())
		copy(last, r.params.Bytes())
		return changed
	}
}

// pusher returns the function that pushes the parameters as they are then, with this run's iteration.
func (r *run) pusher() func(*graph.Commands) {
	block := slices.Clone(r.params.Bytes())
	return func(c *graph.Commands) {
		if copy(block, r.params.Bytes()); r.iterationAt >= 0 {
			binary.NativeEndian.PutUint32(block[r.iterationAt:], uint32(r.iteration))
		}
		c.Push(block)
	}
}

// blends returns nil if the file gives none.
func (r *run) blends() (blends []graph.Blend) {
	for i, out := range r.outputs {
		if out.blend != nil {
			blends = append(append(blends, make([]graph.Blend, i-len(blends))...), *out.blend)
		}
	}
	return blends
}

func (r *run) style() engine.Style {
	style := engine.Style{
		Vertex: r.vertex, Fragment: r.fragment, Constants: r.constants, Blend: r.blends(), Stencil: r.stencil,
		DepthOnly: len(r.outputs) == 0, BothFaces: r.work.twoSided, NoDepthWrite: r.depth == nil || !r.depth.write,
	}
	for _, out := range r.outputs {
		style.Outputs = append(style.Outputs, out.location)
	}
	if r.depth != nil {
		style.DepthTest = r.depth.test
	}
	return style
}

// pipeline returns the function that sets the pipeline. Shaders with the built-in includes are cut down to the frame.
func (r *run) pipeline() func(*graph.Commands) {
	desc := graph.PipelineDesc{
		Name: r.name, Vertex: r.vertex, Fragment: r.fragment, Compute: r.compute, Constants: r.constants,
		Topology: r.work.topology, Cull: r.work.cull, Blend: r.blends(), Stencil: r.stencil,
	}
	if r.depth != nil {
		desc.DepthTest, desc.DepthWrite = r.depth.test, r.depth.write
	}
	if r.usesIncludes() {
		return r.b.Program(desc).Use
	}
	pipeline := graph.NewPipeline(desc)
	return func(c *graph.Commands) { c.Use(pipeline) }
}

func (r *run) launch(c *graph.Commands) {
	indexed := r.indices.Valid()
	if indexed {
		c.Indices(c.Span(r.indices), true)
	}
	switch w := &r.work; {
	case indexed && w.kind == drawIndirect:
		c.DrawIndexedIndirect(r.arguments, w.offset, w.counts[0])
	case indexed:
		c.DrawIndexed(cmp.Or(w.counts[0], r.indices.Size()/4), w.counts[1], 0, 0, 0)
	case w.kind == dispatchIndirect:
		c.DispatchIndirect(r.arguments, w.offset)
	case w.kind == drawIndirect:
		c.DrawIndirect(r.arguments, w.offset, w.counts[0])
	case w.kind == drawVertices:
		c.Draw(w.counts[0], w.counts[1], 0, 0)
	case r.compute != nil:
		groups := r.threads
		for i, size := range r.compute.LocalSize() {
			groups[i] = (groups[i]-1)/max(size, 1) + 1
		}
		c.Dispatch(groups[0], groups[1], groups[2])
	default:
		c.Draw(3, 1, 0, 0)
	}
}
