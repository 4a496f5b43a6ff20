package graphfile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/spirv"
)

// A run is one iteration of a shaderPass, on its way into a graph. All that it reads and writes is found
// first, since that may add passes that resolve, copy and clear.
type run struct {
	*shaderPass
	b         *builder
	name      string
	iteration int

	sources, targets   []handle // targets: the outputs, the depth, then the stores
	background         int      // the output that starts as the scene's background, or -1
	threads            [3]int
	arguments, indices graph.Buffer
}

// A handle is a binding with what it names now: some of an image, or a buffer.
type handle struct {
	binding
	img graph.Image
	buf graph.Buffer
}

func (p *shaderPass) build(inner *engine.Builder) error {
	b := &builder{Builder: inner, resources: p.resources, blank: map[string]bool{}}
	if p.stencil != (graph.Stencil{}) && p.image(p.depth.name) == nil {
		b.UseStencil()
	}
	var desc graph.ImageDesc
	if first, ok := p.firstImage(); ok {
		desc = b.latest(first).Desc()
	}
	for _, i := range p.repeat.iterations(desc) {
		if b.err != nil || b.Graph().Err() != nil {
			break
		}
		r := &run{shaderPass: p, b: b, name: p.name, iteration: i, background: -1}
		if p.repeat.over != once {
			r.name = fmt.Sprint(p.name, " ", i)
		}
		r.findSources()
		r.findAttachments()
		r.findStores()
		r.findWork()
		if b.err == nil {
			r.separate()
			r.add()
		}
	}
	return b.err
}

func (r *run) writes(name string) bool {
	named := func(b binding) bool { return b.name == name }
	return slices.ContainsFunc(r.outputs, named) || slices.ContainsFunc(r.stores, named) || r.depth != nil && r.depth.name == name
}

func (r *run) findSources() {
	for _, in := range r.reads {
		h := handle{binding: in}
		if isBlock(in.descriptor) {
			h.buf = r.b.buffer(in.ref)
		} else {
			h.ref = r.repeat.read(in.ref, r.iteration, r.writes(in.name))
			h.img = r.b.source(h.ref, in.descriptor.Multisampled)
		}
		r.sources = append(r.sources, h)
	}
}

func (r *run) isRead(f ref) bool {
	return slices.ContainsFunc(r.sources, func(h handle) bool { return h.overlaps(f) })
}

// findAttachments gives every attachment the same number of samples. Geometry keeps several where it can.
func (r *run) findAttachments() {
	attachments := slices.Clone(r.outputs)
	if r.depth != nil {
		attachments = append(attachments, r.depth.binding)
	}
	b, samples := r.b, 0
	for i, a := range attachments {
		h := handle{binding: a, img: b.latest(a.ref)}
		h.ref = r.repeat.written(a.ref, r.iteration)
		if isDepth := i == len(r.outputs); h.img.Valid() && h.img.Desc().Format.IsDepth() != isDepth {
			b.failf(a.at, "%q is %v; an image with a depth format goes under `depth`, and any other under `write`", a.name, h.img.Desc().Format)
		}
		b.blank[a.name] = b.blank[a.name] || !h.img.Written()
		if own := h.img.Desc().Samples; !r.startsAnew(h) {
			samples = min(cmp.Or(samples, own), own)
		}
		r.targets = append(r.targets, h)
	}
	if !r.work.isGeometry() {
		samples = 1
	} else if samples == 0 {
		samples = engine.Depend(b.Builder, (*engine.Frame).Samples)
	}
	r.checkSamples(samples)
	for i := range r.targets {
		h := &r.targets[i]
		switch {
		case b.err != nil:
		case r.startsAnew(*h), r.overwrites(h.binding) && r.isRead(h.ref) && b.replaceable(h.ref, h.img):
			h.img = b.fresh(h.ref, h.img, 0, samples)
		case samples == 1:
			h.img = b.oneSample(h.ref)
		}
		if h.img = b.part(h.img, h.ref); h.layer == whole && h.img.Desc().Layers*h.img.Desc().Depth > 1 {
			b.failf(h.at, "a pass draws into one flat layer of %q at a time; choose a `layer`, add `repeat: layers`, or use a compute shader, as a 3D image needs", h.name)
		}
	}
}

// checkSamples warns if geometry is drawn into the picture with one sample a pixel only because of another attachment.
func (r *run) checkSamples(samples int) {
	color := slices.IndexFunc(r.targets, func(h handle) bool { return h.name == colorName })
	if color < 0 || samples != 1 || !r.work.isGeometry() || engine.Depend(r.b.Builder, (*engine.Frame).Samples) == 1 {
		return
	}
	if h := r.targets[color]; h.img.Desc().Samples == 1 && !r.startsAnew(h) {
		return // a full-screen pass has resolved it
	}
	for _, h := range r.targets {
		switch {
		case h.img.Desc().Samples > 1 || r.startsAnew(h):
		case r.image(h.name) != nil:
			r.b.warn(h.at, "multisampling is off from here, as %q has one sample a pixel; declare it with `samples: scene`", h.name)
		default:
			r.b.warn(h.at, "multisampling is off from here, as a pass above has left %q with one sample a pixel; declare all that pass's targets with `samples: scene`", h.name)
		}
	}
}

// startsAnew reports whether h is an image of the engine's or of a step's whose contents the pass does not need.
// It is then made again, in whatever shape suits the pass.
func (r *run) startsAnew(h handle) bool {
	return r.image(h.name) == nil && r.b.replaceable(h.ref, h.img) && (h.clear != nil || !h.img.Written() || r.overwrites(h.binding))
}

func (r *run) findStores() {
	b := r.b
	for _, out := range r.stores {
		h := handle{binding: out}
		if isBlock(out.descriptor) {
			if h.buf = b.Buffer(out.name); r.readsUnwritten(h, h.buf.Written()) {
				h.clear = new([4]float64)
			}
			if h.clear != nil {
				h.buf = b.Graph().Fill("clear "+out.name, h.buf, uint32(h.clear[0]))
			}
		} else {
			h.ref, h.img = r.repeat.written(out.ref, r.iteration), b.latest(out.ref)
			if r.readsUnwritten(h, h.img.Written()) && h.img.Desc().Depth == 1 {
				h.clear = new([4]float64)
			}
			h.img = b.part(r.storable(h), h.ref)
		}
		r.targets = append(r.targets, h)
	}
}

// storable returns the image that a storage variable writes.
func (r *run) storable(h handle) graph.Image {
	b, img, format := r.b, h.img, graph.Format(0)
	if img.Desc().Format.IsDepth() {
		b.failf(h.at, "a shader cannot store into the depth image %q; use an r32f image, or set gl_FragDepth in a pass with `depth`", h.name)
	}
	if b.err != nil {
		return graph.Image{}
	}
	if r.image(h.name) == nil && b.replaceable(h.ref, img) { // such an image takes the format that the shader gives it
		format, _ = graph.ParseFormat(cmp.Or(h.descriptor.Format, graph.RGBA16F.String()))
	}
	if r.startsAnew(h) || r.overwrites(h.binding) && r.isRead(h.ref) && b.replaceable(h.ref, img) {
		img = b.fresh(h.ref, img, format, 1)
	} else if img = b.oneSample(h.ref); format != 0 && format != img.Desc().Format {
		img = b.Graph().Copy("convert "+h.name, img, b.fresh(h.ref, img, format, 1))
	}
	if h.clear != nil {
		img = b.clear("clear "+h.name, img, h.ref, single(*h.clear))
	}
	return img
}

func (r *run) findWork() {
	if w := r.work; w.indices != nil && r.b.err == nil {
		if r.indices = r.b.buffer(*w.indices); w.kind == drawVertices && 4*w.counts[0] > r.indices.Size() {
			r.b.failf(w.indices.at, "%d indices take %d bytes, but %q has only %d", w.counts[0], 4*w.counts[0], w.indices.name, r.indices.Size())
		}
	}
	switch w := r.work; {
	case r.b.err != nil:
	case w.isIndirect():
		size := 16 * w.counts[0]
		if w.kind == dispatchIndirect {
			size = 12
		} else if w.indices != nil {
			size = 20 * w.counts[0]
		}
		if r.arguments = r.b.buffer(w.ref); w.offset+size > r.arguments.Size() {
			r.b.failf(w.ref.at, "the arguments end at byte %d, but %q has only %d", w.offset+size, w.ref.name, r.arguments.Size())
		}
	case w.kind == overImage:
		f := r.repeat.read(w.ref, r.iteration, false)
		r.threads = extent(r.b.part(r.b.latest(f), f), f)
	case w.kind == overTarget:
		first := r.targets[slices.IndexFunc(r.targets, func(h handle) bool { return !h.buf.Valid() })]
		r.threads = extent(first.img, first.ref)
	default:
		r.threads = w.counts
	}
}

// extent returns the texels of the part of an image that f names, with its depth or layers as z.
func extent(img graph.Image, f ref) [3]int {
	z := max(img.Desc().Depth>>max(f.mip, 0), 1)
	if f.layer == whole {
		z *= img.Desc().Layers
	}
	return [3]int{img.Size().X, img.Size().Y, z}
}

// separate gives the pass a copy of whatever it reads and also writes in place.
func (r *run) separate() {
	g := r.b.Graph()
	for i := range r.sources {
		in := &r.sources[i]
		at := slices.IndexFunc(r.targets, func(out handle) bool {
			return in.overlaps(out.ref) && (in.buf.Valid() || in.img.Whole() == out.img.Whole())
		})
		switch {
		case at < 0 || r.isDepth(at) && !r.writesDepth() && r.depth.clear == nil:
		case in.buf.Valid():
			in.buf = g.CopyBuffer("copy "+in.name, in.buf, g.Buffer(in.name+" before", graph.BufferDesc{Size: in.buf.Size()}))
		default:
			in.img = g.Copy("copy "+in.name, in.img, r.b.part(r.b.like(in.img, in.name+" before"), in.ref))
		}
	}
}

func (r *run) isDepth(target int) bool { return r.depth != nil && target == len(r.outputs) }

// add declares the pass, and makes what it writes the latest of each name.
func (r *run) add() {
	b, plain := r.b, r.isPlain()
	p := b.Pass(r.name, r.shaders()...)
	for _, h := range r.sources {
		switch {
		case h.buf.Valid():
			p.Read(h.variable, h.buf)
		case h.descriptor.Kind == spirv.StorageImage:
			p.Load(h.variable, h.img)
		default:
			p.Sample(h.variable, h.img, h.sampler)
		}
	}
	for i, h := range r.targets {
		switch {
		case h.buf.Valid():
			b.SetBuffer(h.name, p.Write(h.variable, h.buf))
		case r.isDepth(i):
			b.SetImage(h.name, r.attachDepth(p, h).Whole())
		default:
			b.SetImage(h.name, r.write(p, h, plain).Whole())
		}
	}
	if r.keep {
		p.Keep()
	}
	r.record(p, plain)
	if b.Graph().Err() == nil {
		if err := p.Check(r.shaders()...); err != nil {
			b.failf(r.at, "%w", inFileTerms{err})
		}
	}
}

func (r *run) write(p *graph.Pass, h handle, plain bool) graph.Image {
	keeps := h.img.Written() && !r.overwrites(h.binding)
	switch {
	case h.descriptor != nil && keeps:
		return p.Modify(h.variable, h.img)
	case h.descriptor != nil:
		return p.Store(h.variable, h.img)
	case plain:
		return p.Output(h.variable, h.img)
	case h.clear != nil:
		return p.Clear(h.img, single(*h.clear))
	case r.overwrites(h.binding):
		return p.Overwrite(h.img)
	case keeps && !r.isBlank(h):
		return p.Attach(h.img)
	case h.name == colorName && r.work.kind == drawScene:
		r.background = slices.IndexFunc(r.outputs, func(out binding) bool { return out.variable == h.variable })
	}
	return p.Clear(h.img, [4]float32{})
}

func (r *run) attachDepth(p *graph.Pass, h handle) graph.Image {
	switch {
	case h.clear != nil:
		return p.ClearDepth(h.img, float32(h.clear[0]))
	case !h.img.Written() || r.isBlank(h):
		return p.ClearDepth(h.img, 0)
	case r.writesDepth():
		return p.Depth(h.img)
	}
	p.TestDepth(h.img)
	return h.img
}

// isBlank reports whether only earlier iterations of this pass have written h's image, and so other parts of it.
func (r *run) isBlank(h handle) bool { return r.repeat.over >= eachMip && r.b.blank[h.name] }
