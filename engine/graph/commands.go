package graph

import (
	"errors"
	"fmt"
	"image"
	"math"
	"math/bits"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

// The sizes of VkDrawIndirectCommand, VkDrawIndexedIndirectCommand and VkDispatchIndirectCommand.
const (
	drawBytes        = 16
	drawIndexedBytes = 20
	dispatchBytes    = 12
)

// Commands records one pass, and is valid only during its Record function. Each pass starts with
// nothing bound but its declarations. What is bound stays across Use, and reaches the device at the
// next draw or dispatch if it changed. After the first error all calls do nothing, and Run returns it.
type Commands struct {
	dev   *Device
	exe   *Executable
	graph *Graph
	rec   *vk.Recorder
	pass  *compiledPass // nil between passes
	err   error

	scope    scope
	state    passState
	bindings bindingTable
	dirty    bool // the bindings may differ from the bound sets
	bound    boundState
	empty    bool // nothing is in the command buffer yet
	barriers int  // in this frame

	work      work
	headStart headStart
	drains    drains
}

// passState is what the pass has asked for.
type passState struct {
	pipeline          *built
	source            *Pipeline
	bindings          *Bindings
	streams           [maxStreams]Span
	indices           Span
	wide              bool
	viewport, scissor image.Rectangle
	push              [maxPushBytes]byte
	draws, triangles  int
}

func (c *Commands) active() bool { return c != nil && c.pass != nil && c.err == nil }

// Fail ends the frame with an error, unless err is nil or there was an earlier one.
func (c *Commands) Fail(err error) {
	if err != nil && c.err == nil {
		if c.err = err; c.pass != nil {
			c.err = c.pass.wrap(err)
		}
	}
}

// Size returns the size of the attachments, or zero in a compute pass.
func (c *Commands) Size() image.Point { return c.scope.size }

// Use sets the pipeline, and builds it if the device has not yet.
func (c *Commands) Use(p *Pipeline) {
	if !c.active() || p == c.state.source && p != nil {
		return
	}
	var b *built
	if p != nil {
		b = c.dev.pipelines.built[pipelineKey{p.key, c.pass.target}]
	}
	if b == nil {
		if c.err = c.dev.build([]buildJob{{p, c.pass.target, &c.pass.Pass}}); c.err != nil {
			return
		}
		b = c.dev.pipelines.built[pipelineKey{p.key, c.pass.target}]
	}
	b.lastUse = c.dev.next()
	c.state.pipeline, c.state.source = b, p
}

// BindTexture gives a variable a texture, for the rest of the pass.
func (c *Commands) BindTexture(variable string, t *Texture, s Sampler) {
	if c.active() && c.bindings.set(c.dev.variable(variable), textureBinding(t, s)) {
		c.dirty = true
	}
}

// BindSpan gives a uniform or storage block some bytes to read, for the rest of the pass. A samplerBuffer
// or usamplerBuffer reads them as texels of four 32-bit numbers, and an isamplerBuffer as single ones.
func (c *Commands) BindSpan(variable string, s Span) {
	if c.active() && c.bindings.set(c.dev.variable(variable), binding{kind: spanBinding, span: s}) {
		c.dirty = true
	}
}

// Bind puts b in front of the bindings of the pass's scope, in place of the last that was given. It may be nil.
func (c *Commands) Bind(b *Bindings) {
	if c.active() && c.state.bindings != b {
		c.state.bindings, c.dirty = b, true
	}
}

// Push sets the start of the push constants. The rest stay as they are, zeros at first.
func (c *Commands) Push(data []byte) {
	if c.active() {
		data = c.pass.g.pushed(data)
	}
	switch {
	case !c.active():
	case len(data) > c.dev.info.Limits.MaxPushBytes:
		c.Fail(fmt.Errorf("%d bytes of push constants are more than the device's %d; use BindSpan", len(data), c.dev.info.Limits.MaxPushBytes))
	case string(data) != string(c.state.push[:len(data)]):
		copy(c.state.push[:], data)
		c.bound.pushed = false
	}
}

// Vertices sets the bytes that one of the pipeline's Streams reads.
func (c *Commands) Vertices(stream int, s Span) {
	switch {
	case !c.active():
	case stream < 0 || stream >= maxStreams:
		c.Fail(fmt.Errorf("there is no stream %d: they go from 0 to %d", stream, maxStreams-1))
	default:
		c.state.streams[stream] = s
	}
}

// Indices sets the indices, of 32 bits if wide and else of 16. Their values are not checked.
func (c *Commands) Indices(s Span, wide bool) {
	if c.active() {
		c.state.indices, c.state.wide = s, wide
	}
}

// Viewport maps clip space to a rectangle, at first the whole target, and makes it the scissor too.
func (c *Commands) Viewport(r image.Rectangle) {
	if !c.active() {
		return
	}
	if most := c.dev.info.Limits.MaxImageSize; max(r.Dx(), r.Dy()) > most || !r.In(image.Rect(-2*most, -2*most, 2*most-1, 2*most-1)) {
		c.Fail(fmt.Errorf("the viewport %v is beyond the device's limit of %d pixels a side", r, most))
	}
	c.state.viewport = r
	c.Scissor(r)
}

// Area returns the rectangle that clip space is mapped to: see [Commands.Viewport].
func (c *Commands) Area() image.Rectangle { return c.state.viewport }

// Scissor confines drawing to a rectangle.
func (c *Commands) Scissor(r image.Rectangle) {
	if c.active() {
		c.state.scissor = r.Intersect(image.Rectangle{Max: c.scope.size})
	}
}

// ClearDepth clears part of the depth attachment. Clearing all of it before any draw is free; any
// other clear is slow on a software device.
func (c *Commands) ClearDepth(r image.Rectangle, depth float32) {
	if !c.active() {
		return
	}
	whole, value := image.Rectangle{Max: c.scope.size}, vk.ClearValue{math.Float32bits(depth)}
	switch r = r.Intersect(whole); {
	case !c.pass.target.writesDepth:
		c.Fail(errors.New("it clears depth, but has declared no image with Depth"))
	case !(depth >= 0 && depth <= 1):
		c.Fail(fmt.Errorf("depth cannot be cleared to %v: it lies between 0 and 1", depth))
	case r == whole && !c.scope.open:
		c.scope.depth.Load, c.scope.depth.Clear = vk.LoadClear, value
	case !r.Empty():
		c.openScope()
		c.rec.ClearAttachment(-1, r, value)
	}
}

// ClearColor clears the colour attachment at a location to a linear colour. Before any draw that is free.
func (c *Commands) ClearColor(location int, color [4]float32) {
	if !c.active() {
		return
	}
	if t := &c.pass.target; location < 0 || location >= int(t.count) || t.colors[location] == 0 {
		c.Fail(fmt.Errorf("it clears location %d, where it has no colour attachment", location))
	} else if value := t.colors[location].clearValue(color); c.scope.open {
		c.rec.ClearAttachment(location, image.Rectangle{Max: c.scope.size}, value)
	} else {
		c.scope.colors[location].Load, c.scope.colors[location].Clear = vk.LoadClear, value
	}
}

// Span returns all of a buffer that the pass has declared, for this frame.
func (c *Commands) Span(buf Buffer) Span {
	if !c.active() {
		return Span{}
	}
	return c.declared(buf, "Vertices, Indirect, Read or Write", func(plan.Use) bool { return true })
}

func (c *Commands) declared(buf Buffer, how string, fits func(plan.Use) bool) Span {
	if err := c.graph.owns(buf.res); err != nil {
		c.Fail(err)
		return Span{}
	}
	if !slices.ContainsFunc(c.pass.uses, func(a access) bool { return a.res == buf.res && fits(a.use) }) {
		c.Fail(fmt.Errorf("it uses %q without having declared it with %s", buf.Name(), how))
		return Span{}
	}
	s := c.exe.buffers[buf.res.id].whole()
	s.frame, s.attempt = c.dev.next(), c.dev.failures
	return s
}

// arguments returns the buffer that holds count indirect commands of a size, or 0 after an error.
func (c *Commands) arguments(buf Buffer, offset, count, size int) vk.Buffer {
	if !c.active() {
		return 0
	}
	s := c.declared(buf, "Indirect", func(u plan.Use) bool { return u == plan.Indirect })
	if c.err == nil && (offset%4 != 0 || count > s.size || !within(offset, count*size, s.size)) {
		c.Fail(fmt.Errorf("%d commands of %d bytes at offset %d do not fit %q, which has %d bytes, at a multiple of 4", count, size, offset, buf.Name(), s.size))
	}
	if c.err != nil {
		return 0
	}
	return s.buf.handle
}

// ready brings the command buffer up to date for a draw or a dispatch, and reports whether to go on.
func (c *Commands) ready(draw, indexed bool) bool {
	if !c.active() {
		return false
	}
	s := &c.state
	switch {
	case draw && !c.pass.draws():
		c.Fail(errors.New("it draws, but has declared no attachment"))
	case !draw && c.pass.draws():
		c.Fail(errors.New("it dispatches, but has attachments; compute needs a pass of its own"))
	case s.pipeline == nil:
		c.Fail(errors.New("it has no pipeline; call Use first"))
	case draw && (s.scissor.Empty() || s.viewport.Empty()):
		return false
	default:
		err := c.bindPipeline(s.pipeline)
		c.openScope()
		if err == nil && draw {
			err = c.bindGeometry(indexed)
		}
		if err != nil {
			c.Fail(fmt.Errorf("pipeline %q: %w", s.source.desc.Name, err))
		}
	}
	return c.err == nil
}

func (c *Commands) bindGeometry(indexed bool) error {
	s, b := &c.state, &c.bound
	if b.viewport != s.viewport {
		b.viewport = s.viewport
		c.rec.SetViewport(s.viewport)
	}
	if b.scissor != s.scissor {
		b.scissor = s.scissor
		c.rec.SetScissor(s.scissor)
	}
	for rest := s.pipeline.streams; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros32(rest)
		if span := s.streams[i]; span != b.streams[i] || span.buf == nil {
			if err := span.use(c.dev, vk.BufferVertex, 1); err != nil {
				return fmt.Errorf("the Vertices of stream %d: %w", i, err)
			}
			b.streams[i] = span
			c.rec.BindVertices(i, span.buf.handle, span.offset)
		}
	}
	if span := s.indices; indexed && (span != b.indices || s.wide != b.wide || span.buf == nil) {
		if err := span.use(c.dev, vk.BufferIndex, s.indexBytes()); err != nil {
			return fmt.Errorf("the Indices: %w", err)
		}
		b.indices, b.wide = span, s.wide
		c.rec.BindIndices(span.buf.handle, span.offset, s.wide)
	}
	return nil
}

func (s *passState) indexBytes() int {
	if s.wide {
		return 4
	}
	return 2
}

// counts checks the numbers of a draw, and reports whether it draws anything.
func (c *Commands) counts(n, instances, first, firstInstance int) bool {
	if uint(n|instances|first|firstInstance) > math.MaxInt32 && c.active() {
		c.Fail(fmt.Errorf("a draw of %d from %d, with %d instances from %d, has a count that is negative or too large", n, first, instances, firstInstance))
	}
	return n > 0 && instances > 0
}

// drew notes a direct draw that has been recorded.
func (c *Commands) drew(vertices, instances int) {
	s, triangles := &c.state, 0
	switch s.source.desc.Topology {
	case Triangles:
		triangles = vertices / 3 * instances
	case TriangleStrip:
		triangles = max(vertices-2, 0) * instances
	}
	c.countTriangles(max(triangles, vertices/3*instances, instances/3))
	s.draws++
	s.triangles += triangles
	c.headStart.afterDraw(c, triangles)
}

// Draw draws vertices in order.
func (c *Commands) Draw(vertices, instances, firstVertex, firstInstance int) {
	if c.counts(vertices, instances, firstVertex, firstInstance) && c.ready(true, false) {
		c.rec.Draw(vertices, instances, firstVertex, firstInstance)
		c.drew(vertices, instances)
	}
}

// DrawIndexed draws the vertices that the indices name, each plus vertexOffset.
func (c *Commands) DrawIndexed(indices, instances, firstIndex, vertexOffset, firstInstance int) {
	if !c.counts(indices, instances, firstIndex, firstInstance) || !c.ready(true, true) {
		return
	}
	if have := c.state.indices.size / c.state.indexBytes(); firstIndex+indices > have {
		c.Fail(fmt.Errorf("it draws %d indices from %d, but only %d are bound", indices, firstIndex, have))
		return
	}
	c.rec.DrawIndexed(indices, instances, firstIndex, vertexOffset, firstInstance)
	c.drew(indices, instances)
}

// DrawIndirect makes count Draws, whose four 32-bit arguments each are read from a buffer.
func (c *Commands) DrawIndirect(buf Buffer, offset, count int) {
	c.drawIndirect(buf, offset, count, drawBytes, (*vk.Recorder).DrawIndirect)
}

// DrawIndexedIndirect makes count DrawIndexeds, whose five 32-bit arguments each are read from a buffer.
func (c *Commands) DrawIndexedIndirect(buf Buffer, offset, count int) {
	c.drawIndirect(buf, offset, count, drawIndexedBytes, (*vk.Recorder).DrawIndexedIndirect)
}

func (c *Commands) drawIndirect(buf Buffer, offset, count, size int, draw func(*vk.Recorder, vk.Buffer, int, int)) {
	handle := c.arguments(buf, offset, count, size)
	if count == 0 || !c.ready(true, size == drawIndexedBytes) {
		return
	}
	batch := 1
	if c.dev.vk.Physical.Features.MultiDrawIndirect {
		batch = math.MaxUint16 // the least maxDrawIndirectCount that comes with the feature
	}
	for done := 0; done < count; done += batch {
		draw(c.rec, handle, offset+done*size, min(batch, count-done))
		c.state.draws++
	}
}

// DrawIndexedIndirectCount is DrawIndexedIndirect with the count, up to most, read from a buffer
// too. Without Limits.IndirectCount it makes all most draws, so those past the count must have no
// instances.
func (c *Commands) DrawIndexedIndirectCount(buf Buffer, offset int, count Buffer, countOffset, most int) {
	counter := c.arguments(count, countOffset, 1, 4)
	if !c.active() {
		return
	}
	if !c.dev.info.Limits.IndirectCount {
		c.DrawIndexedIndirect(buf, offset, most)
	} else if handle := c.arguments(buf, offset, most, drawIndexedBytes); most > 0 && c.ready(true, true) {
		c.rec.DrawIndexedIndirectCount(handle, offset, counter, countOffset, most)
		c.forgetCount()
		c.state.draws++
	}
}

// Dispatch runs x by y by z workgroups.
func (c *Commands) Dispatch(x, y, z int) {
	if !c.ready(false, false) {
		return
	}
	if most := c.dev.vk.Physical.Limits.MaxGroupCount; min(x, y, z) < 0 || x > most[0] || y > most[1] || z > most[2] {
		c.Fail(fmt.Errorf("%d by %d by %d workgroups are not within the device's %v; use larger groups, or more dimensions", x, y, z, most))
	} else if min(x, y, z) > 0 {
		c.countGroups(x, y, z)
		c.rec.Dispatch(x, y, z)
	}
}

// DispatchIndirect is Dispatch with its three 32-bit arguments read from a buffer.
func (c *Commands) DispatchIndirect(buf Buffer, offset int) {
	if handle := c.arguments(buf, offset, 1, dispatchBytes); c.ready(false, false) {
		c.rec.DispatchIndirect(handle, offset)
	}
}
