package graph

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

const (
	// maxPipelines bounds the cache: past it, those unused for longest are destroyed.
	maxPipelines = 512
	maxSets      = 32
	maxPushBytes = 256
)

// target is what a graphics pipeline must know of its pass. It is zero for compute.
type target struct {
	colors      [vk.MaxColors]Format // by location; 0 is a gap
	count       uint8
	depth       Format
	samples     uint8
	writesDepth bool
}

type pipelineKey struct {
	content [16]byte
	target  target
}

// built is a pipeline on a device.
type built struct {
	source     *Pipeline
	key        pipelineKey
	handle     vk.Pipeline
	layout     vk.PipelineLayout
	sets       []setNeeds // those that hold something
	pushStages vk.ShaderStages
	pushSize   int
	streams    uint32 // a bit for each that it reads
	lastUse    Frame
}

// setNeeds is what a pipeline needs in one descriptor set.
type setNeeds struct {
	index  int
	layout vk.SetLayout
	slots  []slot
}

// slot is one element of a variable.
type slot struct {
	*spirv.Descriptor
	inVertex bool
	element  int
	ids      []int // of the names that it can be bound by
}

type pipelineCache struct {
	built      map[pipelineKey]*built
	pending    map[pipelineKey]*pending
	setLayouts map[string]vk.SetLayout
	layouts    map[string]vk.PipelineLayout
	compiled   int
}

func newPipelineCache() pipelineCache {
	return pipelineCache{map[pipelineKey]*built{}, map[pipelineKey]*pending{}, map[string]vk.SetLayout{}, map[string]vk.PipelineLayout{}, 0}
}

func (c *pipelineCache) destroy(d *vk.Device) {
	for key := range c.pending {
		c.collect(key, true)
	}
	for _, b := range c.built {
		d.Destroy(b.handle)
	}
	for _, l := range c.layouts {
		d.Destroy(l)
	}
	for _, l := range c.setLayouts {
		d.Destroy(l)
	}
}

// Prepare builds, in parallel, those pipelines that the device has not built for the attachments
// of a pass. Without it each is built when first used, one after another.
func (d *Device) Prepare(pass *Pass, pipelines ...*Pipeline) error {
	if err := d.usable(); err != nil {
		return err
	}
	if pass == nil || pass.g == nil {
		return errors.New("pipelines need a pass from AddPass to be prepared for")
	}
	layout, err := pass.layout()
	if err != nil {
		return pass.wrap(err)
	}
	var jobs []buildJob
	for _, p := range pipelines {
		jobs = append(jobs, buildJob{p, layout.target, pass})
	}
	return d.build(jobs)
}

type buildJob struct {
	pipeline *Pipeline
	target   target
	pass     *Pass
}

func (j buildJob) wrap(err error) error {
	if err == nil {
		return nil
	}
	if j.pipeline != nil && j.pipeline.desc.Name != "" {
		err = fmt.Errorf("pipeline %q: %w", j.pipeline.desc.Name, err)
	}
	return j.pass.wrap(err)
}

func (d *Device) build(jobs []buildJob) error {
	var (
		group errgroup.Group
		fresh = map[pipelineKey]*built{}
		err   error
	)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, j := range jobs {
		if j.pipeline == nil || len(j.pipeline.shaders()) == 0 {
			err = j.wrap(errors.New("the pipeline is nil, or has no shader"))
			break
		}
		key := pipelineKey{j.pipeline.key, j.target}
		if d.pipelines.collect(key, true); d.pipelines.built[key] != nil || fresh[key] != nil {
			continue
		}
		b := &built{source: j.pipeline, key: key, lastUse: d.next()}
		var info *vk.PipelineInfo
		if info, err = d.describe(b); err != nil {
			err = j.wrap(err)
			break
		}
		fresh[key] = b
		group.Go(func() (err error) {
			b.handle, err = d.vk.NewPipeline(j.pipeline.desc.Name, info)
			return j.wrap(err)
		})
	}
	err = cmp.Or(err, group.Wait())
	maps.DeleteFunc(fresh, func(_ pipelineKey, b *built) bool { return b.handle == 0 })
	maps.Copy(d.pipelines.built, fresh)
	d.pipelines.compiled += len(fresh)
	d.evictPipelines()
	return err
}

func (d *Device) evictPipelines() {
	if len(d.pipelines.built) <= maxPipelines {
		return
	}
	oldest := slices.SortedFunc(maps.Values(d.pipelines.built), func(a, b *built) int { return cmp.Compare(a.lastUse, b.lastUse) })
	for _, b := range oldest[:len(oldest)-maxPipelines*3/4] {
		if b.lastUse < d.submitted { // what every frame needs stays, however much it is
			delete(d.pipelines.built, b.key)
			d.discard(func() { d.vk.Destroy(b.handle) })
		}
	}
}

// describe checks a pipeline against the device and its target, and makes its layout.
func (d *Device) describe(b *built) (*vk.PipelineInfo, error) {
	b.source = d.variantOf(b.source)
	p, t := &b.source.desc, b.key.target
	if err := cmp.Or(b.source.err, checkTarget(p, t)); err != nil {
		return nil, err
	}
	if err := checkLimits(b.source, t, &d.vk.Physical); err != nil {
		return nil, err
	}
	if err := d.layOut(b); err != nil {
		return nil, err
	}
	info := &vk.PipelineInfo{
		Layout: b.layout, Vertex: p.Vertex.vk(), Fragment: p.Fragment.vk(), Compute: p.Compute.vk(),
		Attributes: b.source.attributes, Depth: formats[t.depth].vk, Samples: int(t.samples),
		Topology: [...]uint32{Triangles: 3, TriangleStrip: 4, Lines: 1, LineStrip: 2, Points: 0}[p.Topology],
		Cull:     uint32(p.Cull), Clockwise: p.Clockwise, Wireframe: p.Wireframe, DepthClamp: p.DepthClamp,
		DepthWrite: p.DepthWrite && t.writesDepth, DepthCompare: uint32(cmp.Or(p.DepthTest, Always)), PerSample: p.PerSample && t.samples > 1,
	}
	if info.Stencil, info.HasStencil = p.Stencil.vk(), t.depth == Depth32FStencil8; info.Stencil.Enabled && (!info.HasStencil || p.Stencil.Writes() && !t.writesDepth) {
		return nil, fmt.Errorf("its stencil test needs a depth attachment of the format %v, and one that is written if it changes the stencil", Depth32FStencil8)
	}
	info.DepthTest = info.DepthWrite || p.DepthTest != 0 && t.depth != 0 // Vulkan writes only what it tests
	for _, c := range p.Constants {
		info.Constants = append(info.Constants, vk.Constant(c))
	}
	for _, a := range info.Attributes {
		if s := p.Streams[a.Binding]; b.streams&(1<<a.Binding) == 0 {
			b.streams |= 1 << a.Binding
			info.Streams = append(info.Streams, vk.VertexStream{Binding: a.Binding, Stride: s.Stride, PerInstance: s.PerInstance})
		}
	}
	for location, f := range t.colors[:t.count] {
		c := colorTarget(p, location, f)
		if c.Blend && !d.Supports(f, CanBlend) {
			return nil, fmt.Errorf("the device cannot blend into %v at location %d; use rgba16f, or no blending", f, location)
		}
		if location > 0 && !d.vk.Physical.Features.IndependentBlend {
			like := info.Colors[0]
			if like.Format = c.Format; like != c {
				return nil, errors.New("the device cannot blend or mask each target in its own way")
			}
		}
		info.Colors = append(info.Colors, c)
	}
	return info, nil
}

func colorTarget(p *PipelineDesc, location int, f Format) vk.ColorTarget {
	var b Blend
	if location < len(p.Blend) {
		b = p.Blend[location]
	}
	// A target that the shader has no output for would get garbage.
	write := f != 0 && !b.NoWrite && p.Fragment != nil && variableAt(p.Fragment.module.Outputs, location) != nil
	return vk.ColorTarget{
		Format: formats[f].vk, Write: write, Blend: write && b.Enabled, Op: uint32(b.Op),
		SrcColor: uint32(b.SrcColor), DstColor: uint32(b.DstColor), SrcAlpha: uint32(b.SrcAlpha), DstAlpha: uint32(b.DstAlpha),
	}
}

// usedVariable is a descriptor that some stages of a pipeline use.
type usedVariable struct {
	*spirv.Descriptor
	stages vk.ShaderStages
	spare  int // elements that the layout has beyond the shader's, which repeat its last
}

// usedVariables returns what the stages use, by set and binding.
func usedVariables(shaders []*Shader) ([]usedVariable, error) {
	var list []usedVariable
	for _, s := range shaders {
		for i := range s.module.Descriptors {
			v := &s.module.Descriptors[i]
			if !v.Used {
				continue
			}
			at := slices.IndexFunc(list, func(u usedVariable) bool { return u.Set == v.Set && u.Binding == v.Binding })
			if at < 0 {
				at, list = len(list), append(list, usedVariable{Descriptor: v})
			}
			u := &list[at]
			if u.Kind != v.Kind || u.Count != v.Count || nameOf(u.Descriptor) != nameOf(v) && (v.Block == "" || u.Block != v.Block) {
				return nil, fmt.Errorf("%q and %q share set %d, binding %d; give each its own", nameOf(u.Descriptor), nameOf(v), v.Set, v.Binding)
			}
			u.stages |= vk.ShaderStages(s.module.Stage)
		}
	}
	slices.SortFunc(list, func(a, b usedVariable) int { return cmp.Or(a.Set-b.Set, a.Binding-b.Binding) })
	return list, nil
}

// layOut derives the layout of a pipeline from its shaders.
func (d *Device) layOut(b *built) error {
	shaders := b.source.shaders()
	used, err := usedVariables(shaders)
	if err != nil {
		return err
	}
	if physical := &d.vk.Physical; losesFourthBlock(physical) {
		skipFourthBlock(used, physical.Limits.MaxStageUniformBuffers)
	}
	var layouts []vk.SetLayout
	for len(used) > 0 {
		set := setNeeds{index: len(layouts)}
		var bindings []vk.Binding
		for ; len(used) > 0 && used[0].Set == set.index; used = used[1:] {
			v := used[0]
			bindings = append(bindings, vk.Binding{Binding: v.Binding, Count: v.Count + v.spare, Type: vk.DescriptorType(v.Kind), Stages: v.stages})
			for element := range v.Count + v.spare {
				s := slot{Descriptor: v.Descriptor, inVertex: v.stages&vk.ShaderVertex != 0, element: element}
				for _, name := range namesOf(v.Descriptor, min(element, v.Count-1)) {
					s.ids = append(s.ids, d.variable(name))
				}
				if set.slots = append(set.slots, s); isTable(v.Descriptor) {
					break
				}
			}
		}
		set.layout, err = memo(d.pipelines.setLayouts, fmt.Sprint(bindings), func() (vk.SetLayout, error) { return d.vk.NewSetLayout(bindings) })
		if err != nil {
			return err
		}
		if layouts = append(layouts, set.layout); len(set.slots) > 0 {
			b.sets = append(b.sets, set)
		}
	}
	for _, s := range shaders {
		if s.module.PushSize > 0 {
			b.pushStages |= vk.ShaderStages(s.module.Stage)
			b.pushSize = max(b.pushSize, alignUp(s.module.PushSize, 4))
		}
	}
	b.layout, err = memo(d.pipelines.layouts, fmt.Sprint(layouts, b.pushStages, b.pushSize), func() (vk.PipelineLayout, error) {
		return d.vk.NewPipelineLayout(layouts, b.pushStages, b.pushSize)
	})
	return err
}

func memo[V any](cache map[string]V, key string, create func() (V, error)) (V, error) {
	if v, ok := cache[key]; ok {
		return v, nil
	}
	v, err := create()
	if err == nil {
		cache[key] = v
	}
	return v, err
}
