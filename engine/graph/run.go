package graph

import (
	"fmt"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

// BindSpan gives a variable to all passes that do not declare or bind it themselves, until it is
// bound again. A span from Scratch must be bound anew for each Run.
func (e *Executable) BindSpan(variable string, s Span) {
	if e != nil && e.dev != nil {
		e.bindings.set(e.dev.variable(variable), binding{kind: spanBinding, span: s})
		e.commands.dirty = true
	}
}

// BindTexture is BindSpan for a texture.
func (e *Executable) BindTexture(variable string, t *Texture, s Sampler) {
	if e != nil && e.dev != nil {
		e.bindings.set(e.dev.variable(variable), textureBinding(t, s))
		e.commands.dirty = true
	}
}

// Run records one frame and submits it. It waits only if two frames are in flight already, and
// once the first frames have built what they need it allocates nothing. After an error nothing was
// drawn, and unless the device is lost Run may be called again.
func (e *Executable) Run() (Frame, error) {
	if e == nil || e.dev == nil {
		return 0, fmt.Errorf("the executable is nil or %w", ErrClosed)
	}
	d := e.dev
	if err := d.idle(); err != nil {
		return 0, err
	}
	if e.released {
		return 0, fmt.Errorf("the executable is %w", ErrClosed)
	}
	if err := d.Begin(); err != nil {
		return 0, err
	}
	d.recording, d.blocked = true, 0
	defer func() { d.recording, d.frameErr, d.presenting, e.commands.pass = false, nil, nil, nil }() // a pass may panic
	stale := e.stale
	e.stale = true
	var frame Frame
	err := e.recordFrame(stale)
	if err == nil {
		frame, err = d.submitAndPresent()
	}
	if err != nil {
		e.forgetReadbacks()
		d.failures++
		d.scratch.retire(d.finished) // or a caller that keeps trying would pile it up
		return 0, err
	}
	e.finishFrame(frame)
	return frame, nil
}

func (e *Executable) recordFrame(stale bool) error {
	d, c := e.dev, &e.commands
	if d.frameErr != nil {
		return d.frameErr
	}
	e.forgetReadbacks()
	if err := e.schedule(stale); err != nil {
		return err
	}
	for i := range e.passes {
		if p := &e.passes[i]; p.before != nil && e.run[i] && e.plan.Passes[i].Step != plan.None {
			if err := p.before(); err != nil {
				return p.wrap(err)
			}
		}
	}
	if err := c.beginFrame(d.slot().passes); err != nil {
		return err
	}
	e.timer.beginFrame(c)
	c.headStart.beginFrame(c)
	if e.runs == 0 {
		e.zero()
	}
	for i := range e.plan.Steps {
		if e.step(i); c.err != nil {
			break
		}
	}
	if c.err == nil {
		e.recordFinal()
	}
	if d.frameErr != nil {
		return d.frameErr // the cause, where the pass only saw a zero Span
	}
	return c.err
}

func (e *Executable) forgetReadbacks() {
	for i := range e.passes {
		if copies := e.passes[i].copies; copies != nil {
			copies[e.runs%2].frame = 0
		}
	}
	e.hostReads = false
}

// schedule decides which passes run in this frame.
func (e *Executable) schedule(stale bool) error {
	for i := range e.passes {
		p := &e.passes[i]
		e.run[i] = stale || p.missed || !p.cached || e.options.NoCaching || p.params != nil && p.params.version != p.paramsVersion
		if e.plan.Passes[i].Step != plan.None && p.changed != nil && p.changed() {
			e.run[i] = true
		}
	}
	for i := range e.imports {
		in := &e.imports[i]
		if err := in.usable(e.dev); err != nil {
			return fmt.Errorf("importing: %w", err)
		}
		if in.storage != nil {
			in.storage.buf.lastUse = e.dev.next()
		}
		for _, id := range in.users {
			e.run[id] = e.run[id] || *in.version != in.seen
		}
		in.seen = *in.version
	}
	for i := range e.passes {
		p := &e.passes[i]
		if p.params != nil {
			p.paramsVersion = p.params.version
		}
		if p.wanted != nil && e.plan.Passes[i].Step != plan.None {
			// The compiler cannot follow the inputs of a pass that is both conditional and cached.
			due := e.run[i] || slices.ContainsFunc(p.uses, func(a access) bool { return a.use.Reads() && (a.version > 0 || a.res.life == plan.History) })
			e.run[i] = p.wanted() && due
			p.missed = due && !e.run[i]
		}
	}
	e.plan.Schedule(e.run)
	for i := range e.passes {
		if rb := e.passes[i].readback; rb != nil && rb.disabled {
			e.run[i] = false
		}
	}
	for i := range e.passes {
		if served := e.passes[i].served; served != nil && !e.passes[i].draws() && e.plan.Passes[served.id].When == plan.Conditional {
			e.run[i] = e.run[i] && e.run[served.id]
		}
	}
	e.findUsages()
	return nil
}

func (e *Executable) finishFrame(frame Frame) {
	e.timer.endFrame(&e.commands, frame)
	e.dev.waited = 0
	e.runs++
	e.stale = false
	for id := range e.plan.Resources {
		if r := &e.plan.Graph.Resources[id]; r.Life == plan.History && e.plan.Resources[id].Used {
			e.images[id], e.images[r.Of] = e.images[r.Of], e.images[id]
		}
	}
	for i := range e.imports {
		if in := &e.imports[i]; slices.ContainsFunc(in.writers, func(id plan.PassID) bool { return e.run[id] }) {
			*in.version++ // for the cached passes of other graphs
			in.seen++
		}
	}
}

// zero gives persistent resources their first contents.
func (e *Executable) zero() {
	c := &e.commands
	e.recordBarriers(e.plan.Init.Before)
	if c.err != nil {
		return
	}
	for _, id := range e.plan.Init.Zero {
		if img := e.images[id]; img != nil {
			c.rec.ClearImage(img.handle, img.vkRange(img.desc.whole()), vk.ClearValue{})
		} else {
			c.rec.FillBuffer(e.buffers[id].handle, 0, alignUp(e.buffers[id].size, 4), 0)
		}
		c.empty = false
	}
	e.recordBarriers(e.plan.Init.After)
}

func (e *Executable) step(index int) {
	c, step := &e.commands, &e.plan.Steps[index]
	first, runs := &e.passes[step.Passes[0]], e.run[step.Passes[0]]
	barriers := e.neededBarriers(step.Barriers, index)
	if e.recordBatch(barriers, first.readback != nil && !runs); c.err != nil {
		return
	}
	if e.options.Poison {
		e.poison(index, barriers)
	}
	if !runs {
		return
	}
	if c.drains.owed && first.transfer {
		c.drain(vk.Barrier{SrcStages: vk.StageAll, DstStages: vk.StageTransfer})
	}
	c.beginStep(step)
	for _, id := range step.Passes {
		if e.run[id] && c.err == nil {
			c.recordPass(id)
		}
	}
	c.endStep()
}

func (e *Executable) recordFinal() {
	e.recordBarriers(e.neededBarriers(e.plan.Final, len(e.plan.Steps)))
	// Waiting for the frame does not by itself make its writes visible to the host.
	if c := &e.commands; c.err == nil && (e.hostReads || e.timer != nil && e.timer.copied != nil) {
		c.rec.Barriers(vk.Barrier{SrcStages: vk.StageTransfer, SrcAccess: vk.AccessTransferWrite, DstStages: vk.StageHost, DstAccess: vk.AccessHostRead})
	}
}

func (e *Executable) recordBarriers(list []plan.Barrier) { e.recordBatch(list, false) }

func (e *Executable) recordBatch(list []plan.Barrier, skippedReadback bool) {
	c := &e.commands
	if len(list) == 0 || c.err != nil {
		return
	}
	e.barriers = e.barriers[:0]
	for i := range list {
		from := &list[i]
		b := vk.Barrier{
			SrcStages: from.Src.Stages, SrcAccess: from.Src.Access,
			DstStages: from.Dst.Stages, DstAccess: from.Dst.Access,
		}
		if from.Global {
			e.barriers = append(e.barriers, b)
		}
		if from.Resource == plan.None {
			continue
		}
		if img := e.images[from.Resource]; img != nil {
			b.Image, b.Range, b.From, b.To = img.handle, img.vkRange(from.Range), from.Src.Layout, from.Dst.Layout
		} else {
			b.Buffer = e.buffers[from.Resource].handle
		}
		e.barriers = append(e.barriers, b)
	}
	if e.dev.info.Tuning.SplitAtBarriers {
		e.placeBarriers(list, skippedReadback)
	} else {
		c.rec.Barriers(e.barriers...)
	}
	c.barriers += len(list)
	c.empty = false
}

// poison fills with NaN what the barriers of a step have just left undefined.
func (e *Executable) poison(index int, barriers []plan.Barrier) {
	r := e.commands.rec
	nan := math.Float32bits(float32(math.NaN()))
	all := vk.Barrier{SrcStages: vk.StageAll, SrcAccess: vk.AccessMemoryWrite, DstStages: vk.StageAll, DstAccess: vk.AccessMemoryRead | vk.AccessMemoryWrite}
	for _, planned := range barriers {
		if planned.Resource == plan.None || e.images[planned.Resource] == nil || planned.Src.Layout != vk.LayoutUndefined {
			continue
		}
		img, b := e.images[planned.Resource], all
		b.Image, b.Range, b.To = img.handle, img.vkRange(planned.Range), vk.LayoutTransferDst
		value := vk.ClearValue{nan, nan, nan, nan}
		switch f := img.desc.Format; {
		case f.IsDepth():
			value[0] = math.Float32bits(0.618)
		case f <= RGB10A2 || f == RGBA16:
			value = f.clearValue([4]float32{1, 0, 1, 0.618}) // these have no NaN
		}
		r.Barriers(b)
		r.ClearImage(img.handle, b.Range, value)
		b.From, b.To = b.To, planned.Dst.Layout
		r.Barriers(b)
	}
	for id, buf := range e.buffers {
		if planned := &e.plan.Resources[id]; buf != nil && planned.Life == plan.Transient && planned.First == index {
			r.Barriers(all)
			r.FillBuffer(buf.handle, 0, alignUp(buf.size, 4), nan)
			r.Barriers(all)
		}
	}
}
