package graph

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan/describe"
	"github.com/fogbow-engine/fogbow/engine/graph/report"
	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

// CompileOptions configures [Device.Compile]. The first group is for bisecting a fault: none of it
// changes the picture of a correct graph.
type CompileOptions struct {
	NoCulling     bool   // run passes that nothing needs
	NoMerging     bool   // give each pass its own rendering scope
	NoAliasing    bool   // give each resource its own memory
	NoCaching     bool   // run cached passes in every frame
	TotalBarriers bool   // make each pass wait for everything before it
	Poison        bool   // fill whatever is undefined with NaN, in every frame
	Shuffle       uint64 // if not 0, seeds a random order within what dependencies allow

	Timing     bool // measure frames and passes, for Executable.Timings
	Statistics bool // and count what the device's stages did, which slows them
}

// Executable is a compiled graph with its memory. Later changes to the Graph do not affect it.
type Executable struct {
	dev      *Device
	options  CompileOptions
	plan     *plan.Plan
	passes   []compiledPass // by plan.PassID
	images   []*texels      // by plan.ResourceID
	buffers  []*buffer
	imports  []imported
	owned    []func() // destroys what the executable made
	released bool

	bindings  bindingTable
	commands  Commands
	timer     *timer
	run       []bool // by plan.PassID, for this frame
	runs      uint64
	stale     bool // cached passes must run
	hostReads bool // this frame reads something back
	barriers  []vk.Barrier
	usages    []usage        // by plan.ResourceID, for this frame
	needed    []plan.Barrier // for neededBarriers to reuse
}

type compiledPass struct {
	Pass
	passLayout
	pipeline      *Pipeline // of Fullscreen or Dispatch
	groups        [3]int
	ids           []int // the variable of each access, or -1
	paramsVersion uint64
	missed        bool // it was out of date in a frame that skipped it
	copies        *hostCopies
}

// imported is a texture or storage that the graph uses.
type imported struct {
	*resource
	version        *uint64
	seen           uint64
	users, writers []plan.PassID
	moved          bool // it leaves the layout in which it can be sampled
}

// Compile plans a graph, makes its resources, and builds the pipelines of its Fullscreen and
// Dispatch passes. A graph may be compiled many times.
func (d *Device) Compile(g *Graph, o CompileOptions) (*Executable, error) {
	if err := d.idle(); err != nil {
		return nil, err
	}
	if g == nil {
		return nil, errors.New("the graph is nil")
	}
	if g = g.root(); g.err != nil {
		return nil, g.err
	}
	d.activity.Graphs++
	e := &Executable{
		dev: d, options: o, stale: true, run: make([]bool, len(g.passes)), passes: make([]compiledPass, len(g.passes)),
		images: make([]*texels, len(g.resources)), buffers: make([]*buffer, len(g.resources)),
	}
	e.commands = Commands{dev: d, exe: e, graph: g}
	if err := e.compile(g); err != nil {
		e.destroy()
		return nil, err
	}
	for i := range e.passes {
		if p := &e.passes[i]; p.readback != nil {
			p.copies = new(hostCopies)
			p.readback.copies = append(p.readback.copies, p.copies)
		}
	}
	d.owned[e] = struct{}{}
	return e, nil
}

// Culled reports, for each pass in the order of declaration, whether compiling g would cull it. It makes nothing.
func (d *Device) Culled(g *Graph) ([]bool, error) {
	if g = g.root(); g.err != nil {
		return nil, g.err
	}
	input, err := d.planned(g, make([]compiledPass, len(g.passes)))
	if err != nil {
		return nil, err
	}
	made, err := plan.Compile(input, plan.Options{})
	if err != nil {
		return nil, err
	}
	culled := make([]bool, len(g.passes))
	for i := range culled {
		culled[i] = made.Passes[i].Step == plan.None
	}
	return culled, nil
}

// planned checks the passes of g, fills in their compiled forms, and describes the graph to the compiler.
func (d *Device) planned(g *Graph, passes []compiledPass) (*plan.Graph, error) {
	input := &plan.Graph{Resources: make([]plan.Resource, len(g.resources)), Passes: make([]plan.Pass, len(g.passes))}
	for i, r := range g.resources {
		input.Resources[i] = r.planned()
	}
	pipelines := map[*Shader]*Pipeline{}
	for i, p := range g.passes {
		if err := passes[i].prepare(d, p, pipelines); err != nil {
			return nil, p.wrap(err)
		}
		input.Passes[i] = passes[i].planned()
	}
	return input, nil
}

func (e *Executable) compile(g *Graph) error {
	input, err := e.dev.planned(g, e.passes)
	if err != nil {
		return err
	}
	o := &e.options
	for i := range e.passes {
		// The plan takes the same attachments in the same order to be at the same locations.
		t := &e.passes[i].target
		o.NoMerging = o.NoMerging || slices.Contains(t.colors[:t.count], 0)
	}
	needs := make([]vk.Requirements, len(g.resources))
	e.plan, err = plan.Compile(input, plan.Options{
		NoCulling: o.NoCulling, NoMerging: o.NoMerging, NoAliasing: o.NoAliasing, NoCaching: o.NoCaching,
		TotalBarriers: o.TotalBarriers, Shuffle: o.Shuffle,
		Memory: func(id plan.ResourceID, r plan.ResourcePlan) (_ plan.Requirements, err error) {
			needs[id], err = e.create(g.resources[id], r.Usage)
			return plan.Requirements{Size: uint64(needs[id].Size), Alignment: uint64(needs[id].Alignment), TypeBits: needs[id].TypeBits}, err
		},
	})
	if err != nil {
		return err
	}
	if err := e.bindMemory(g, needs); err != nil {
		return err
	}
	if err := e.importAll(g); err != nil {
		return err
	}
	if err := e.createHeadStart(); err != nil {
		return err
	}
	if o.Timing || o.Statistics {
		if err := e.createTimer(); err != nil {
			return err
		}
	}
	var jobs []buildJob
	for i := range e.passes {
		if p := &e.passes[i]; p.pipeline != nil && e.plan.Passes[i].Step != plan.None {
			jobs = append(jobs, buildJob{p.pipeline, p.target, &p.Pass})
		}
	}
	return e.dev.build(jobs)
}

func (r *resource) planned() plan.Resource {
	p := plan.Resource{Name: r.name, Life: r.life, Buffer: r.isBuffer, Keep: r.keep, Size: uint64(r.size)}
	if d := &r.desc; !r.isBuffer {
		p.Format, p.IsDepth = d.Format.String(), d.Format.IsDepth()
		p.Width, p.Height, p.Depth, p.Mips, p.Layers, p.Samples = d.Size.X, d.Size.Y, d.Depth, d.Mips, d.Layers, d.Samples
	}
	switch {
	case r.of != nil:
		p.Of = r.of.id
	case r.texture != nil:
		p.Rest = r.texture.img.rest()
	case r.storage != nil:
		p.Rest = plan.State{
			Stages: vk.StageIndirect | vk.StageVertexInput | vk.StageVertexShader | vk.StageFragment | vk.StageCompute,
			Access: vk.AccessIndirectRead | vk.AccessIndexRead | vk.AccessVertexRead | vk.AccessUniformRead | vk.AccessShaderRead,
		}
	}
	return p
}

func (c *compiledPass) prepare(d *Device, p *Pass, pipelines map[*Shader]*Pipeline) (err error) {
	c.Pass = *p
	if c.passLayout, err = p.layout(); err != nil {
		return err
	}
	c.ids = make([]int, len(c.uses))
	for i, a := range c.uses {
		if c.ids[i] = -1; a.variable != "" && !a.attached() {
			c.ids[i] = d.variable(a.variable)
		}
	}
	if p.shader == nil {
		return nil
	}
	desc := PipelineDesc{Fragment: p.shader}
	if p.shader.module.Stage == spirv.Compute {
		desc = PipelineDesc{Compute: p.shader}
	}
	if err := checkTarget(&desc, c.target); err != nil {
		return err
	}
	if err := p.checkShader(&c.passLayout); err != nil {
		return err
	}
	if pipelines[p.shader] == nil {
		pipelines[p.shader] = NewPipeline(desc)
	}
	if c.pipeline = pipelines[p.shader]; desc.Compute != nil {
		c.groups, err = p.workgroups()
	}
	return err
}

func (c *compiledPass) draws() bool { return c.target.samples != 0 }

// planned describes the pass to the compiler. Its first accesses are c.uses, in order.
func (c *compiledPass) planned() plan.Pass {
	p := plan.Pass{Name: c.name, Kind: plan.Compute, Keep: c.keep, Notes: c.notes, Accesses: make([]plan.Access, len(c.uses))}
	if c.transfer {
		p.Kind = plan.Transfer
	} else if c.draws() {
		p.Kind = plan.Graphics
	}
	if c.wanted != nil {
		p.When = plan.Conditional
	} else if c.cached {
		p.When = plan.Cached
	}
	for i, a := range c.uses {
		planned := plan.Access{Resource: a.res.id, Version: a.version, Use: a.use, Range: a.part, OtherFormat: a.srgb}
		if c.ids[i] >= 0 && c.shader != nil && c.draws() {
			planned.Stages = vk.StageFragment
		}
		also := planned
		switch v := c.shader.descriptor(a.variable); {
		case a.use == plan.Resolve:
			planned.From = slices.IndexFunc(c.uses, func(b access) bool { return b.attached() && b.res == a.from.res && b.part == a.from.part })
		case a.use == plan.Vertex:
			also.Use = plan.Index
		case !a.res.isBuffer || a.use != plan.StorageLoad:
		case v == nil: // the shader is not known yet, so it may be either kind of block
			also.Use = plan.Uniform
		case v.Kind == spirv.UniformBuffer:
			planned.Use = plan.Uniform
		}
		if p.Accesses[i] = planned; also.Use != a.use {
			p.Accesses = append(p.Accesses, also)
		}
	}
	return p
}

func (r *resource) wrap(err error) error {
	switch {
	case err == nil:
		return nil
	case r.isBuffer:
		return fmt.Errorf("buffer %q: %w", r.name, err)
	}
	return fmt.Errorf("image %q: %w", r.name, err)
}

// create makes a resource that has no memory yet.
func (e *Executable) create(r *resource, usage plan.Usage) (needs vk.Requirements, err error) {
	if e.options.Poison {
		usage |= plan.UsageTransferDst
	}
	if r.isBuffer {
		e.buffers[r.id], needs, err = e.dev.newUnboundBuffer(r.name, r.size, vk.BufferUsage(usage))
		e.owned = append(e.owned, e.buffers[r.id].destroy)
		return needs, err
	}
	img, needs, err := e.dev.newTexels(r.name, r.desc, vk.ImageUsage(usage))
	e.images[r.id], e.owned = img, append(e.owned, img.destroy)
	return needs, err
}

func (e *Executable) bindMemory(g *Graph, needs []vk.Requirements) error {
	d := e.dev.vk
	blocks := make([]vk.Allocation, len(e.plan.Blocks))
	for i, b := range e.plan.Blocks {
		var err error
		blocks[i], err = d.Allocate(vk.Requirements{Size: int(b.Size), Alignment: int(b.Alignment), TypeBits: b.TypeBits, Image: !b.Buffers}, vk.ForDevice)
		if err != nil {
			return fmt.Errorf("the graph's transient resources: %w", err)
		}
		e.owned = append(e.owned, func() { d.Free(blocks[i]) })
	}
	for id, r := range e.plan.Resources {
		var err error
		switch img, buf := e.images[id], e.buffers[id]; {
		case img != nil && r.Block != plan.None:
			err = d.BindImage(img.handle, blocks[r.Block], int(r.Offset))
		case img != nil:
			err = img.allocate(needs[id])
		case buf != nil && r.Block != plan.None:
			err = d.BindBuffer(buf.handle, blocks[r.Block], int(r.Offset))
		case buf != nil:
			err = buf.allocate(needs[id], vk.ForDevice)
		}
		if err != nil {
			return g.resources[id].wrap(err)
		}
	}
	return nil
}

func (e *Executable) importAll(g *Graph) error {
	index := map[*resource]int{}
	for _, r := range g.resources {
		if r.life != plan.Imported || !e.plan.Resources[r.id].Used {
			continue
		}
		in, err := e.importOne(r)
		if err != nil {
			return r.wrap(err)
		}
		index[r] = len(e.imports)
		e.imports = append(e.imports, in)
	}
	for id := range e.passes {
		for _, a := range e.passes[id].uses {
			if i, ok := index[a.res]; ok {
				in := &e.imports[i]
				if in.users = append(in.users, plan.PassID(id)); a.use.Writes() {
					in.writers = append(in.writers, plan.PassID(id))
				}
				in.moved = in.moved || a.use != plan.Sampled
			}
		}
	}
	return nil
}

func (e *Executable) importOne(r *resource) (imported, error) {
	in := imported{resource: r}
	if err := in.usable(e.dev); err != nil {
		return in, err
	}
	if t := r.texture; t != nil {
		e.images[r.id], in.version = t.img, &t.version
		return in, checkUsage(r.desc.Format, e.dev.features[r.desc.Format], vk.ImageUsage(e.plan.Resources[r.id].Usage))
	}
	s := r.storage
	e.buffers[r.id], in.version = s.buf, &s.version
	if s.version == 0 {
		s.version, s.staged = 1, true
		e.dev.uploads.add(upload{kind: zeroStorage, storage: s}, false)
	}
	return in, nil
}

func (in *imported) usable(d *Device) error {
	if in.texture != nil && in.texture.img.dev != d || in.storage != nil && in.storage.buf.dev != d {
		return fmt.Errorf("%q belongs to another device", in.name)
	}
	if in.texture != nil {
		return in.texture.usable()
	}
	return in.storage.usable()
}

// Report describes what the compiler made of the graph.
func (e *Executable) Report() *report.Report {
	return describe.Report(e.plan)
}

// Release frees the executable once its frames are done. Releasing again does nothing.
func (e *Executable) Release() {
	if e == nil || e.dev == nil || e.released {
		return
	}
	e.released = true
	delete(e.dev.owned, e)
	for i := range e.passes {
		if p := &e.passes[i]; p.readback != nil {
			p.readback.copies = slices.DeleteFunc(p.readback.copies, func(c *hostCopies) bool { return c == p.copies })
		}
	}
	e.dev.discard(e.destroy)
}

func (e *Executable) destroy() {
	for _, destroy := range e.owned {
		destroy()
	}
	for i := range e.passes {
		if copies := e.passes[i].copies; copies != nil {
			copies[0].buf.destroy()
			copies[1].buf.destroy()
		}
	}
}
