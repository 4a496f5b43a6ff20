package graph

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

// Pass is one piece of work in a graph. It draws if it has attachments, and computes otherwise.
//
// A variable is the shader's own name for a resource: for a block, its instance name or its type
// name, and for one element of an array of samplers, "name[2]". Each method that writes returns the
// next version of the resource, for later passes to use.
type Pass struct {
	g        *Graph
	id       plan.PassID
	name     string
	accesses []access
	transfer bool
	keep     bool
	cached   bool
	changed  func() bool
	wanted   func() bool
	served   *Pass
	notes    []string
	before   func() error
	record   func(*Commands)

	// Of a pass that Fullscreen or Dispatch records.
	shader   *Shader
	params   *Params
	threads  [3]int // zero: those of the first stored image
	readback *Readback
}

// access is one declared use of a resource.
type access struct {
	res      *resource
	version  int
	part     plan.Range
	use      plan.Use
	variable string
	sampler  Sampler
	clear    vk.ClearValue
	srgb     bool    // an attachment is seen through its sRGB format
	from     *access // what a Resolve resolves
	location int     // of a colour attachment, once the pass is laid out
}

// AddPass adds a pass. Passes run in the order of their declaration where dependencies allow, and
// one whose results nothing needs is culled.
func (g *Graph) AddPass(name string) *Pass {
	p, root := &Pass{g: g, name: g.qualified(name)}, g.root()
	p.id, root.passes = plan.PassID(len(root.passes)), append(root.passes, p)
	if err := limits.Check("passes in the graph, with their repeats, mips and layers", len(root.passes), limits.GraphPasses); err != nil {
		g.Fail(err)
	}
	return p
}

// Name returns the name of the pass.
func (p *Pass) Name() string { return p.name }

// Size returns the size of the attachments that have been declared, or zero.
func (p *Pass) Size() image.Point {
	for i := range p.accesses {
		if a := &p.accesses[i]; a.attached() {
			return Image{res: a.res, part: a.part}.Size()
		}
	}
	return image.Point{}
}

// DepthFormat returns the format of the depth attachment that has been declared, or zero.
func (p *Pass) DepthFormat() Format {
	if i := slices.IndexFunc(p.accesses, func(a access) bool { return a.use.IsDepth() }); i >= 0 {
		return p.accesses[i].res.desc.Format
	}
	return 0
}

func (p *Pass) wrap(err error) error { return fmt.Errorf("pass %q: %w", p.name, err) }

func (p *Pass) fail(format string, args ...any) { p.g.Fail(p.wrap(fmt.Errorf(format, args...))) }

// declare adds an access, and returns the version that follows it.
func (p *Pass) declare(a access) (version int, ok bool) {
	if err := p.g.owns(a.res); err != nil {
		if a.variable != "" {
			err = fmt.Errorf("variable %q: %w", a.variable, err)
		}
		p.g.Fail(p.wrap(err))
		return 0, false
	}
	for a.res.unchanged[a.version] {
		a.version++
	}
	for _, earlier := range p.accesses {
		if earlier.res == a.res && earlier.use.Writes() && a.version == earlier.version+1 {
			a.version-- // a handle that this pass returned itself
		}
		if a.variable != "" && a.variable == earlier.variable {
			p.fail("variable %q is declared twice, for %q and %q", a.variable, earlier.res.name, a.res.name)
		}
	}
	p.accesses = append(p.accesses, a)
	return a.version + 1, true
}

func (p *Pass) image(img Image, a access) Image {
	if img.Valid() && a.use != plan.Sampled && !p.transfer {
		img.part.Mips = 1 // only samplers see several mips
	}
	if img.Valid() && a.use != plan.Sampled && img.Desc().Format.IsCompressed() {
		p.fail("%q is compressed, so it can only be sampled", img.Name())
	}
	a.res, a.version, a.part = img.res, img.version, img.part
	version, ok := p.declare(a)
	if !ok {
		return Image{}
	}
	return Image{res: img.res, version: version}
}

// write declares a write to an image, and returns the next version of the same mips and layers.
func (p *Pass) write(img Image, a access) Image {
	next := p.image(img, a)
	if next.Valid() {
		next.part = img.part
	}
	return next
}

func (p *Pass) buffer(buf Buffer, use plan.Use, variable string) Buffer {
	version, ok := p.declare(access{res: buf.res, version: buf.version, use: use, variable: variable})
	if !ok {
		return Buffer{}
	}
	return Buffer{buf.res, version}
}

// Sample lets a shader read an image through a sampler.
func (p *Pass) Sample(variable string, img Image, s Sampler) {
	if err := s.check(); err != nil {
		p.fail("variable %q: %w", variable, err)
	}
	p.image(img, access{use: plan.Sampled, variable: variable, sampler: s})
}

// Load lets a shader read the first mip of img as a storage image.
func (p *Pass) Load(variable string, img Image) {
	p.image(img, access{use: plan.StorageLoad, variable: variable})
}

// Store lets a shader replace the first mip of img as a storage image. It must write every texel.
func (p *Pass) Store(variable string, img Image) Image {
	return p.write(img, access{use: plan.StorageStore, variable: variable})
}

// Modify lets a shader read and write the first mip of img as a storage image.
func (p *Pass) Modify(variable string, img Image) Image {
	return p.write(img, access{use: plan.StorageModify, variable: variable})
}

// Read lets a shader read a buffer, as a uniform or a storage block.
func (p *Pass) Read(variable string, buf Buffer) { p.buffer(buf, plan.StorageLoad, variable) }

// Write lets a shader write a buffer, and read what earlier passes wrote. If none did, the shader
// must write every byte that is read later.
func (p *Pass) Write(variable string, buf Buffer) Buffer {
	if buf.Written() {
		return p.buffer(buf, plan.StorageModify, variable)
	}
	return p.buffer(buf, plan.StorageStore, variable)
}

// Indirect lets the pass take the arguments of draws or dispatches from a buffer.
func (p *Pass) Indirect(buf Buffer) { p.buffer(buf, plan.Indirect, "") }

// Vertices lets the pass take vertices or indices from a buffer, through [Commands.Span].
func (p *Pass) Vertices(buf Buffer) { p.buffer(buf, plan.Vertex, "") }

func (p *Pass) attach(img Image, a access) Image {
	switch desc := img.Desc(); {
	case !img.Valid():
	case a.use != plan.Resolve && desc.Format.IsDepth() != a.use.IsDepth():
		p.fail("%q has the format %v; depth formats go with Depth, ClearDepth and TestDepth, and colour with Attach, Clear and Overwrite", img.Name(), desc.Format)
	case img.part.Layers > 1:
		p.fail("%q has %d layers; draw into one at a time, chosen with Layer", img.Name(), desc.Layers)
	case desc.Depth > 1:
		p.fail("%q is 3D and cannot be drawn into; write it from a compute shader with Store", img.Name())
	}
	return p.write(img, a)
}

// Attach draws over an image, at the next colour location.
func (p *Pass) Attach(img Image) Image { return p.attach(img, access{use: plan.ColorLoad}) }

// AttachSRGB is Attach for an RGBA8 or BGRA8 image of the graph whose bytes are sRGB-encoded: the pass
// blends and writes linear light. Other passes still see the bytes.
func (p *Pass) AttachSRGB(img Image) Image {
	if f := img.Desc().Format; img.Valid() && (f != RGBA8 && f != BGRA8 || img.res.life == plan.Imported) {
		p.fail("%q cannot be attached as sRGB: it must be an rgba8 or bgra8 image that is not imported", img.Name())
	} else if img.Valid() {
		img.res.desc.seenAsSRGB = true
	}
	return p.attach(img, access{use: plan.ColorLoad, srgb: true})
}

func (a *access) format() Format {
	switch f := a.res.desc.Format; {
	case a.srgb && f == RGBA8:
		return RGBA8SRGB
	case a.srgb && f == BGRA8:
		return BGRA8SRGB
	default:
		return f
	}
}

// Clear is Attach for an image that starts as a linear colour.
func (p *Pass) Clear(img Image, color [4]float32) Image {
	return p.attach(img, access{use: plan.ColorClear, clear: img.Desc().Format.clearValue(color)})
}

// Overwrite is Attach for an image whose every pixel the pass writes, without blending.
func (p *Pass) Overwrite(img Image) Image { return p.attach(img, access{use: plan.ColorOverwrite}) }

// Output is Overwrite at the location of an output of the shader given to Fullscreen.
func (p *Pass) Output(variable string, img Image) Image {
	return p.attach(img, access{use: plan.ColorOverwrite, variable: variable})
}

// Depth tests against a depth image and writes it.
func (p *Pass) Depth(img Image) Image { return p.attach(img, access{use: plan.DepthWrite}) }

// ClearDepth is Depth for an image that starts at a depth between 0 and 1.
func (p *Pass) ClearDepth(img Image, depth float32) Image {
	if !(depth >= 0 && depth <= 1) {
		p.fail("%q cannot be cleared to %v: depth lies between 0 and 1", img.Name(), depth)
	}
	return p.attach(img, access{use: plan.DepthClear, clear: Depth32F.clearValue([4]float32{depth})})
}

// TestDepth tests against a depth image without writing it. The pass may sample it too.
func (p *Pass) TestDepth(img Image) { p.attach(img, access{use: plan.DepthTest}) }

func (a *access) attached() bool { return a.use.IsColor() || a.use.IsDepth() }

// Resolve replaces single with multisampled as the pass leaves it: the mean of the samples for
// colour, and sample 0 for depth and integers. If multisampled is not yet an attachment of the
// pass it becomes one, so a pass can resolve without drawing.
func (p *Pass) Resolve(multisampled, single Image) Image {
	from, to := multisampled.Desc(), single.Desc()
	if multisampled.Valid() && single.Valid() && (from.Samples == 1 || to.Samples > 1 || from.Format != to.Format || multisampled.Size() != single.Size()) {
		p.fail("%q cannot be resolved to %q: they need the same format and size, and several samples and one", multisampled.Name(), single.Name())
	}
	if multisampled.part.Layer != 0 || single.part.Layer != 0 || single.part.Mip != 0 {
		// lavapipe 22.3 would take the first layer and mip whatever the view says.
		p.fail("%q cannot be resolved to %q: only layer 0 and mip 0 take part in a resolve; use an image of its own, and Copy that", multisampled.Name(), single.Name())
	}
	isSource := func(a access) bool {
		return a.attached() && a.res == multisampled.res && a.part.Layer == multisampled.part.Layer
	}
	switch {
	case slices.ContainsFunc(p.accesses, isSource):
	case from.Format.IsDepth():
		p.TestDepth(multisampled)
	default:
		if next := p.Attach(multisampled); next.Valid() {
			if next.res.unchanged == nil {
				next.res.unchanged = map[int]bool{}
			}
			next.res.unchanged[next.version-1] = true
		}
	}
	at := slices.IndexFunc(p.accesses, isSource)
	if at < 0 {
		return Image{}
	}
	source := p.accesses[at]
	return p.attach(single, access{use: plan.Resolve, from: &source})
}

// Cache makes the pass run in the first frame, and then only when changed returns true, or one of
// its declared inputs or its Params were rewritten. Its outputs are kept. changed may be nil, and is
// otherwise called once in every Run.
func (p *Pass) Cache(changed func() bool) { p.cached, p.changed = true, changed }

// When skips the pass in frames for which wanted returns false. Its outputs then stay as they were.
func (p *Pass) When(wanted func() bool) { p.wanted = wanted }

// Serve says that p is a compute pass whose results reach only q, and other passes that serve q. It is then skipped
// in the frames in which [Pass.When] skips q, and its transient buffers stay transient.
func (p *Pass) Serve(q *Pass) {
	if q == nil || q.g.root() != p.g.root() {
		p.fail("the pass that it serves is not of the same graph")
		return
	}
	p.served = q
}

// Note adds a remark for reports to show.
func (p *Pass) Note(text string) { p.notes = append(p.notes, text) }

// Keep stops the pass from being culled.
func (p *Pass) Keep() { p.keep = true }

// Prepare has f called in each frame in which the pass runs, before any pass is recorded. It is the place for
// work that a culled or skipped pass should be spared, such as building pipelines and filling [Device.Scratch].
func (p *Pass) Prepare(f func() error) {
	if earlier := p.before; earlier != nil {
		p.before = func() error { return cmp.Or(earlier(), f()) }
	} else {
		p.before = f
	}
}

// Record sets the function that records the pass in each frame. A pass without one only clears and
// resolves.
func (p *Pass) Record(record func(c *Commands)) {
	if p.record != nil || p.shader != nil {
		p.fail("it can have only one of Record, Fullscreen and Dispatch, once")
	}
	p.record = record
}

func (p *Pass) run(s *Shader, stage spirv.Stage, params *Params) {
	p.Record(nil)
	switch {
	case !s.valid():
		p.fail("its shader is nil")
	case s.module.Stage != stage:
		p.fail("%s is a %v shader; Fullscreen takes a fragment shader, and Dispatch a compute shader", s.name, s.module.Stage)
	case params != nil && !slices.Equal(params.members, s.module.PushConstants):
		p.fail("its Params were made for %s, whose push constants differ from those of %s", params.shader, s.name)
	default:
		p.shader, p.params = s, p.g.Params(params)
	}
}

// Fullscreen runs a fragment shader for every pixel of the attachments. It gets
// `layout(location = 0) in vec2 uv`, with (0, 0) at the top left. Nil params are all zeros.
// Compile checks the shader against the declarations.
func (p *Pass) Fullscreen(fragment *Shader, params *Params) { p.run(fragment, spirv.Fragment, params) }

// Dispatch is DispatchThreads over the first image that the pass stores or modifies: x and y are
// its texels, and z its depth or layers.
func (p *Pass) Dispatch(compute *Shader, params *Params) { p.run(compute, spirv.Compute, params) }

// DispatchThreads runs a compute shader x by y by z times, rounded up to whole workgroups, so the
// shader must guard the edge. Compile checks the shader against the declarations.
func (p *Pass) DispatchThreads(compute *Shader, params *Params, x, y, z int) {
	if min(x, y, z) < 1 {
		p.fail("%d by %d by %d threads: each count must be at least 1", x, y, z)
	}
	p.run(compute, spirv.Compute, params)
	p.threads = [3]int{x, y, z}
}
