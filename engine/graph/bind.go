package graph

import (
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

type bindingKind uint8

const (
	unbound bindingKind = iota
	spanBinding
	imageBinding
	tableBinding
	structureBinding
)

// binding is what a variable's name stands for.
type binding struct {
	kind      bindingKind
	sampler   Sampler
	img       *texels
	table     *TextureTable
	structure *Structure
	span      Span
	declared  *access // if it came from the declarations of the pass
}

func textureBinding(t *Texture, s Sampler) binding {
	b := binding{kind: imageBinding, sampler: s}
	if t != nil {
		b.img = t.img
	}
	return b
}

// bindingTable holds bindings by the number of their variable.
type bindingTable struct {
	entries []binding
	used    []int
}

// set reports whether it changed anything.
func (t *bindingTable) set(id int, b binding) bool {
	if id >= len(t.entries) {
		t.entries = append(t.entries, make([]binding, id+1-len(t.entries))...)
	}
	if t.entries[id] == b {
		return false
	}
	if t.entries[id].kind == unbound {
		t.used = append(t.used, id)
	}
	t.entries[id] = b
	return true
}

func (t *bindingTable) clear() {
	for _, id := range t.used {
		t.entries[id] = binding{}
	}
	t.used = t.used[:0]
}

func (t *bindingTable) find(ids []int) *binding {
	for _, id := range ids {
		if id < len(t.entries) && t.entries[id].kind != unbound {
			return &t.entries[id]
		}
	}
	return nil
}

// boundState mirrors the state of the command buffer, so that nothing is set twice.
type boundState struct {
	pipeline          *built
	layout            vk.PipelineLayout
	compute, pushed   bool
	sets              [maxSets]boundSet
	streams           [maxStreams]Span
	indices           Span
	wide              bool
	viewport, scissor image.Rectangle
}

// boundSet is the last set that was written for one index.
type boundSet struct {
	layout      vk.SetLayout
	handle      vk.Set
	under       vk.PipelineLayout // it is bound for, or 0
	sources     []binding
	descriptors []vk.Descriptor
	pipeline    *built // whose variables the sources were checked against
}

func (b *boundState) forget() {
	for i := range b.sets {
		s := &b.sets[i]
		s.layout, s.under, s.pipeline = 0, 0, nil
	}
	*b = boundState{sets: b.sets}
}

// bindPipeline brings the pipeline, its sets and its push constants up to date.
func (c *Commands) bindPipeline(p *built) error {
	b, compute := &c.bound, !c.pass.draws()
	if b.pipeline != p {
		c.rec.BindPipeline(compute, p.handle)
		b.pipeline, c.dirty = p, true
		if b.layout != p.layout || b.compute != compute {
			b.layout, b.compute, b.pushed = p.layout, compute, false
			for i := range b.sets {
				b.sets[i].under = 0
			}
		}
	}
	if c.dirty {
		for i := range p.sets {
			if err := c.bindSet(p, &p.sets[i]); err != nil {
				return err
			}
		}
		c.dirty = false
	}
	if !b.pushed && p.pushSize > 0 {
		c.rec.Push(p.layout, p.pushStages, c.state.push[:p.pushSize])
		b.pushed = true
	}
	return nil
}

func (c *Commands) bindSet(p *built, needs *setNeeds) (err error) {
	if isTable(needs.slots[0].Descriptor) {
		return c.bindTable(p, needs)
	}
	set, n := &c.bound.sets[needs.index], len(needs.slots)
	changed := set.layout != needs.layout
	if changed {
		set.sources, set.descriptors = slices.Grow(set.sources[:0], n)[:n], slices.Grow(set.descriptors[:0], n)[:n]
	}
	checked := set.pipeline == p
	for i := range needs.slots {
		s := &needs.slots[i]
		b := c.find(s.ids)
		if b == nil {
			return fmt.Errorf("nothing is bound to the %v %q; %s, or bind it", s.Kind, nameOf(s.Descriptor), howToDeclare(s.Descriptor))
		}
		if checked && *b == set.sources[i] {
			continue
		}
		d, err := c.descriptor(s, b)
		if err != nil {
			return fmt.Errorf("variable %q: %w", nameOf(s.Descriptor), err)
		}
		changed = changed || d != set.descriptors[i]
		set.sources[i], set.descriptors[i] = *b, d
	}
	set.pipeline = p
	if changed {
		if set.handle, err = c.rec.NewSet(needs.layout, set.descriptors); err != nil {
			return err
		}
		set.layout, set.under = needs.layout, 0
	}
	if set.under != p.layout {
		c.rec.BindSet(c.bound.compute, p.layout, needs.index, set.handle)
		set.under = p.layout
	}
	return nil
}

// find returns the closest binding of a variable: the pass's own, a scope's, or the executable's.
func (c *Commands) find(ids []int) *binding {
	b := c.bindings.find(ids)
	if b == nil && c.state.bindings != nil {
		b = c.state.bindings.table.find(ids)
	}
	for g := c.pass.g; b == nil && g != nil; g = g.outer {
		if g.scope.Bindings != nil {
			b = g.scope.Bindings.table.find(ids)
		}
	}
	if b == nil {
		b = c.exe.bindings.find(ids)
	}
	return b
}

func (c *Commands) descriptor(s *slot, b *binding) (d vk.Descriptor, err error) {
	d = vk.Descriptor{Binding: uint32(s.Binding), Element: uint32(s.element), Type: vk.DescriptorType(s.Kind)}
	if s.Kind == spirv.AccelerationStructure {
		return d, c.structureDescriptor(&d, b.structure)
	}
	if b.declared != nil {
		if err := b.declared.fits(s.Descriptor); err != nil {
			return d, err
		}
		if s.inVertex && b.kind == imageBinding {
			c.noteVertexRead(b.declared.res.id)
		}
	} else if (isBlock(s.Descriptor) || s.Kind == spirv.UniformTexelBuffer) != (b.kind == spanBinding) || s.Kind == spirv.StorageImage {
		return d, fmt.Errorf("it is a %v, which what was bound cannot be; %s", s.Kind, howToDeclare(s.Descriptor))
	}
	switch {
	case s.Kind == spirv.UniformTexelBuffer:
		err = c.texelDescriptor(&d, s.Descriptor, b.span)
	case b.kind == spanBinding:
		err = c.bufferDescriptor(&d, b.span)
	default:
		err = c.imageDescriptor(&d, s.Descriptor, b)
	}
	return d, err
}

func (c *Commands) texelDescriptor(d *vk.Descriptor, v *spirv.Descriptor, s Span) (err error) {
	const r32Sint = 99 // VK_FORMAT_R32_SINT
	limits := &c.dev.vk.Physical.Limits
	if err := s.use(c.dev, vk.BufferTexels, max(limits.TexelAlignment, 1)); err != nil {
		return err
	}
	format, size := formats[RGBA32F].vk, 16
	switch v.Sampled {
	case spirv.Uint:
		format = formats[RGBA32UI].vk
	case spirv.Int:
		format, size = r32Sint, 4
	}
	if texels := s.size / size; texels == 0 || texels > limits.MaxTexels {
		return fmt.Errorf("it must have 1 to %d texels of %d bytes, and has %d bytes", limits.MaxTexels, size, s.size)
	}
	d.View, err = c.rec.TexelView(s.buf.handle, format, s.offset, s.size/size*size)
	return err
}

func (c *Commands) bufferDescriptor(d *vk.Descriptor, s Span) error {
	limits := &c.dev.vk.Physical.Limits
	usage, alignment, size := vk.BufferStorage, limits.StorageAlignment, s.size
	if d.Type == vk.DescriptorUniformBuffer {
		usage, alignment, size = vk.BufferUniform, limits.UniformAlignment, min(size, limits.MaxUniformRange)
	}
	if err := s.use(c.dev, usage, alignment); err != nil {
		return err
	}
	if size > limits.MaxStorageRange {
		return fmt.Errorf("%d bytes of %q are more than the %d that the device can bind; split them", size, s.buf.name, limits.MaxStorageRange)
	}
	d.Buffer, d.Offset, d.Size = s.buf.handle, uint64(s.offset), uint64(size)
	return nil
}

func (c *Commands) imageDescriptor(d *vk.Descriptor, v *spirv.Descriptor, b *binding) error {
	img := b.img
	switch {
	case img == nil:
		return errors.New("the texture is nil")
	case img.dev != c.dev:
		return fmt.Errorf("texture %q belongs to another device", img.name)
	case img.released:
		return fmt.Errorf("texture %q is %w", img.name, ErrClosed)
	}
	part, use := img.desc.whole(), plan.Sampled
	if b.declared != nil {
		part, use = b.declared.part, b.declared.use
	} else if slices.ContainsFunc(c.exe.imports, func(in imported) bool { return in.texture != nil && in.texture.img == img && in.moved }) &&
		!slices.ContainsFunc(c.pass.uses, func(a access) bool { return a.use == plan.Sampled && a.part == part && c.exe.images[a.res.id] == img }) {
		return fmt.Errorf("texture %q is written or copied in this graph, so the pass must declare it with Sample", img.name)
	}
	shape, err := viewFor(v, img.name, &img.desc, part, b.sampler)
	if err == nil && v.Kind != spirv.Sampler {
		d.Layout = use.Layout(img.desc.Format.IsDepth())
		d.View, err = img.view(shape, part)
	}
	if err == nil && (v.Kind == spirv.Sampler || v.Kind == spirv.CombinedImageSampler) {
		d.Sampler, err = c.dev.sampler(b.sampler, img.desc.Format, part.Mips)
	}
	return err
}
