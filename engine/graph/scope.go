package graph

import (
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

// scope is a rendering scope. It opens at the first draw, so that a clear before that can still
// become a load operation.
type scope struct {
	size         image.Point
	colors       [vk.MaxColors]vk.Attachment
	count        int
	depth        vk.Attachment
	wanted, open bool
}

func (c *Commands) beginFrame(rec *vk.Recorder) error {
	c.rec, c.err, c.barriers, c.scope, c.work = rec, nil, 0, scope{}, work{}
	if err := rec.Reset(); err != nil {
		return err
	}
	return c.newCommandBuffer()
}

func (c *Commands) newCommandBuffer() error {
	c.bound.forget()
	c.empty = true
	return c.rec.Begin()
}

func (c *Commands) beginStep(step *plan.Step) {
	first := &c.exe.passes[step.Passes[0]]
	c.scope = scope{size: first.size, count: int(first.target.count), wanted: first.draws()}
	for i := range step.Colors {
		a := &step.Colors[i]
		c.scope.colors[first.uses[a.Access].location] = c.attachment(a, first)
	}
	if step.Depth != nil {
		c.scope.depth = c.attachment(step.Depth, first)
	}
}

func (c *Commands) attachment(a *plan.Attachment, first *compiledPass) vk.Attachment {
	img := c.exe.images[a.Resource]
	view, err := img.viewAs(first.uses[a.Access].format(), vk.View2D, img.vkRange(a.Range))
	out := vk.Attachment{View: view, Layout: a.Layout, Load: a.Load, Store: a.Store, Clear: first.uses[a.Access].clear}
	out.Stencil = img.desc.Format == Depth32FStencil8
	if a.Resolve != plan.None && err == nil {
		to := c.exe.images[a.Resolve]
		out.Resolve, err = to.viewAs(to.desc.Format, vk.View2D, to.vkRange(a.ResolveRange))
		out.Average = !img.desc.Format.IsDepth() && !img.desc.Format.IsInteger()
	}
	if err != nil && c.err == nil {
		c.err = first.wrap(err)
	}
	return out
}

// openScope makes sure that the rendering scope, if the step has one, is open.
func (c *Commands) openScope() {
	if s := &c.scope; s.wanted && !s.open {
		c.headStart.beginScope(c, s.count > 0)
		c.rec.BeginRendering(s.size, s.colors[:s.count], &s.depth)
		s.open = true
		c.headStart.beforeCompiling(c)
	}
	c.exe.timer.beginStatistics(c)
}

// endsIdle reports whether ending the scope is no work, so that its last timestamp may stand inside. A software
// device draws in place and so stores nothing, and a timestamp after the scope would cost it a pass over the tiles.
func (s *scope) endsIdle(tuning Tuning) bool {
	resolves := func(a vk.Attachment) bool { return a.Resolve != 0 }
	return tuning.TiledTiming && !resolves(s.depth) && !slices.ContainsFunc(s.colors[:s.count], resolves)
}

func (c *Commands) endStep() {
	if c.scope.endsIdle(c.dev.info.Tuning) {
		c.exe.timer.stampPass(c)
	}
	if c.scope.open {
		c.rec.EndRendering()
	}
	c.exe.timer.stampPass(c)
	c.scope = scope{}
}

func (c *Commands) recordPass(id plan.PassID) {
	p := &c.exe.passes[id]
	c.beginPass(p)
	c.rec.BeginLabel(p.name)
	c.exe.timer.beginPass(c, id)
	if c.scope.open && c.headStart.binned > 0 {
		c.headStart.beforeCompiling(c)
	}
	if !p.draws() {
		c.openScope()
	}
	switch {
	case p.record != nil:
		p.record(c)
	case p.pipeline != nil:
		c.Use(p.pipeline)
		c.Push(p.params.Bytes())
		if p.draws() {
			c.Draw(3, 1, 0, 0)
		} else {
			c.Dispatch(p.groups[0], p.groups[1], p.groups[2])
		}
	}
	c.openScope() // for its clears and resolves, if nothing was drawn
	c.exe.timer.endPass(c, id)
	c.rec.EndLabel()
	c.pass = nil
}

// beginPass forgets what the pass before has bound, and binds what this one declares.
func (c *Commands) beginPass(p *compiledPass) {
	c.pass, c.empty = p, false
	c.state = passState{viewport: image.Rectangle{Max: p.size}, scissor: image.Rectangle{Max: p.size}}
	c.dirty, c.bound.pushed = true, false
	c.bindings.clear()
	for i, id := range p.ids {
		if id < 0 {
			continue
		}
		a := &p.uses[i]
		if a.res.isBuffer {
			c.bindings.set(id, binding{kind: spanBinding, span: c.exe.buffers[a.res.id].whole(), declared: a})
		} else {
			c.bindings.set(id, binding{kind: imageBinding, img: c.exe.images[a.res.id], sampler: a.sampler, declared: a})
		}
	}
}
