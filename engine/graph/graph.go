package graph

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"math/bits"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

// AllMips is the ImageDesc.Mips that asks for every mip down to one texel.
const AllMips = -1

// maxSide is far beyond any device, and keeps the products of sizes from overflowing.
const maxSide = 1 << 18

// ImageDesc describes an image. The zero value is RGBA16F at the size of the graph.
type ImageDesc struct {
	Format  Format
	Scale   float32     // a share of the graph's size, rounded to the nearest texel; zero: 1
	Size    image.Point // in texels, instead of Scale
	Depth   int         // above 1, the image is 3D
	Layers  int         // zero: 1, or 6 for a cube, whose layers are its faces
	Mips    int         // zero: 1; more than the size allows means all
	Samples int         // zero: 1
	Cube    bool
	// Persistent images keep their contents from frame to frame, and start as zeros.
	Persistent bool

	seenAsSRGB bool
}

// filled returns the description with every default made explicit.
func (d ImageDesc) filled(base image.Point) (ImageDesc, error) {
	d.Format = cmp.Or(d.Format, RGBA16F)
	if d.Size == (image.Point{}) {
		scale := float64(cmp.Or(d.Scale, 1))
		if !(scale > 0 && scale < maxSide) {
			return d, fmt.Errorf("its scale of %v is not a positive number of a sane size", d.Scale)
		}
		if base.X < 1 || base.Y < 1 {
			return d, fmt.Errorf("it takes its size from the graph, whose size is %dx%d", base.X, base.Y)
		}
		d.Size = image.Pt(max(int(math.Round(float64(base.X)*scale)), 1), max(int(math.Round(float64(base.Y)*scale)), 1))
	}
	if d.Cube {
		d.Layers = cmp.Or(d.Layers, 6)
	}
	d.Depth, d.Layers, d.Mips, d.Samples = cmp.Or(d.Depth, 1), cmp.Or(d.Layers, 1), cmp.Or(d.Mips, 1), cmp.Or(d.Samples, 1)
	if all := bits.Len(uint(max(d.Size.X, d.Size.Y, d.Depth))); d.Mips == AllMips || d.Mips > all {
		d.Mips = all
	}
	return d, d.check()
}

func (d ImageDesc) check() error {
	switch {
	case !d.Format.valid():
		return fmt.Errorf("%v is no format", d.Format)
	case min(d.Size.X, d.Size.Y, d.Depth, d.Layers, d.Mips) < 1 || max(d.Size.X, d.Size.Y, d.Depth, d.Layers) > maxSide:
		return fmt.Errorf("its size %dx%d, depth %d, layers %d and mips %d must all be between 1 and %d", d.Size.X, d.Size.Y, d.Depth, d.Layers, d.Mips, maxSide)
	case d.Samples < 1 || d.Samples > 64 || d.Samples&(d.Samples-1) != 0:
		return fmt.Errorf("it cannot have %d samples, only a power of two up to 64", d.Samples)
	case d.Samples > 1 && (d.Mips > 1 || d.Depth > 1 || d.Cube):
		return errors.New("a multisampled image can have no mips, and be neither 3D nor a cube")
	case d.Depth > 1 && (d.Layers > 1 || d.Format.IsDepth()):
		return errors.New("a 3D image can have neither layers nor a depth format")
	case d.Depth > 1 && d.Format.IsCompressed():
		return errors.New("a 3D image cannot be compressed")
	case d.Cube && (d.Size.X != d.Size.Y || d.Layers%6 != 0):
		return fmt.Errorf("a cube must be square with six layers for each cube, not %dx%d with %d", d.Size.X, d.Size.Y, d.Layers)
	}
	return nil
}

func (d *ImageDesc) extent(mip int) vk.Extent {
	return vk.Extent{Width: max(d.Size.X>>mip, 1), Height: max(d.Size.Y>>mip, 1), Depth: max(d.Depth>>mip, 1)}
}

func (d *ImageDesc) levelBytes(mip int) int {
	e := d.extent(mip)
	if d.Format.IsCompressed() {
		e.Width, e.Height = (e.Width+3)/4, (e.Height+3)/4
	}
	return e.Width * e.Height * e.Depth * d.Format.Size()
}

func (d *ImageDesc) whole() plan.Range { return plan.Range{Mips: d.Mips, Layers: d.Layers} }

// BufferDesc describes a buffer.
type BufferDesc struct {
	Size int // in bytes
	// Persistent buffers keep their contents from frame to frame, and start as zeros.
	Persistent bool
}

// Graph is a list of passes and the resources between them. It needs no device until it is compiled.
type Graph struct {
	size  image.Point
	outer *Graph // of a scope, which declares into the outermost graph
	scope Scope

	resources []*resource
	passes    []*Pass
	provided  map[string]bool
	imported  map[releaser]*resource
	err       error
}

// resource is an image or a buffer of a graph.
type resource struct {
	g        *Graph
	id       plan.ResourceID
	name     string
	life     plan.Life
	isBuffer bool
	desc     ImageDesc
	size     int
	keep     bool
	texture  *Texture
	storage  *Storage
	of       *resource // what it is the history of
	history  *resource
	// unchanged holds the versions whose successor has the same contents: Vulkan writes an
	// attachment even when it is only there to be resolved.
	unchanged map[int]bool
}

// New returns an empty graph, whose images have the given size unless they say otherwise. A graph
// without such images may have the zero size.
func New(size image.Point) *Graph { return &Graph{size: size} }

// Size returns the size that the graph was made with.
func (g *Graph) Size() image.Point { return g.size }

// Err returns the first mistake in the declarations so far, which Compile would return too.
func (g *Graph) Err() error { return g.root().err }

// Fail makes Compile return err, unless there was an earlier mistake. It lets code that adds passes
// report its own errors the same way.
func (g *Graph) Fail(err error) {
	if g = g.root(); g.err == nil {
		g.err = err
	}
}

func (g *Graph) add(r resource, persistent bool) *resource {
	if r.life == plan.Transient {
		r.name = g.qualified(r.name)
	}
	g = g.root()
	r.g, r.id = g, plan.ResourceID(len(g.resources))
	if persistent {
		r.life = plan.Persistent
	}
	g.resources = append(g.resources, &r)
	return &r
}

// Image declares an image. Unless it is persistent, a pass must write it before any reads it.
func (g *Graph) Image(name string, desc ImageDesc) Image {
	desc, err := desc.filled(g.size)
	if err == nil && desc.Format.IsCompressed() {
		err = fmt.Errorf("only a texture can have the compressed format %v", desc.Format)
	}
	if err != nil {
		g.Fail(fmt.Errorf("image %q: %w", name, err))
		return Image{}
	}
	return g.add(resource{name: name, desc: desc}, desc.Persistent).image()
}

// Buffer declares a buffer. Unless it is persistent, a pass must write it before any reads it.
func (g *Graph) Buffer(name string, desc BufferDesc) Buffer {
	if err := checkBufferSize(desc.Size); err != nil {
		g.Fail(fmt.Errorf("buffer %q: %w", name, err))
		return Buffer{}
	}
	return Buffer{res: g.add(resource{name: name, isBuffer: true, size: desc.Size}, desc.Persistent)}
}

func (g *Graph) importOnce(owner releaser, r resource) *resource {
	if g = g.root(); g.imported == nil {
		g.imported = map[releaser]*resource{}
	}
	if g.imported[owner] == nil {
		r.life = plan.Imported
		g.imported[owner] = g.add(r, false)
	}
	return g.imported[owner]
}

// ImportTexture lets passes read and write a texture. The handle is to what it holds when a frame
// starts. A texture that passes write can be bound with BindTexture only in a pass that samples all of it.
func (g *Graph) ImportTexture(t *Texture) Image {
	if err := t.usable(); err != nil {
		g.Fail(fmt.Errorf("importing: %w", err))
		return Image{}
	}
	return g.importOnce(t, resource{name: t.img.name, desc: t.img.desc, texture: t}).image()
}

// ImportStorage is ImportTexture for a storage.
func (g *Graph) ImportStorage(s *Storage) Buffer {
	if err := s.usable(); err != nil {
		g.Fail(fmt.Errorf("importing: %w", err))
		return Buffer{}
	}
	return Buffer{res: g.importOnce(s, resource{name: s.buf.name, isBuffer: true, size: s.buf.size, storage: s})}
}

// History returns what an image held at the end of the frame before, and zeros in the first frame.
// It can only be read.
func (g *Graph) History(img Image) Image {
	if err := g.owns(img.res); err != nil {
		g.Fail(fmt.Errorf("history: %w", err))
		return Image{}
	}
	r := img.res
	if r.history == nil {
		r.history = g.add(resource{name: r.name + " (history)", life: plan.History, desc: r.desc, of: r}, false)
	}
	return Image{res: r.history, part: img.part}
}

// Keep stops the passes that write an image from being culled when nothing reads it.
func (g *Graph) Keep(img Image) {
	if err := g.owns(img.res); err != nil {
		g.Fail(fmt.Errorf("keep: %w", err))
		return
	}
	img.res.keep = true
}

// Provide names variables that [Executable.BindSpan] and [Executable.BindTexture] will supply, so
// that passes need not declare them.
func (g *Graph) Provide(variables ...string) {
	if g = g.root(); g.provided == nil {
		g.provided = map[string]bool{}
	}
	for _, v := range variables {
		g.provided[v] = true
	}
}

func (g *Graph) owns(r *resource) error {
	switch {
	case r == nil:
		return errors.New("the handle is the zero value, which no declaration returned")
	case r.g != g.root():
		return fmt.Errorf("%q belongs to another graph; declare or import it in this one", r.name)
	}
	return nil
}

func (r *resource) image() Image { return Image{res: r, part: r.desc.whole()} }

func (r *resource) written(version int) bool {
	return r != nil && (version > 0 || r.life != plan.Transient)
}

// Image is a handle to one version of some mips and layers of an image. The zero value is not valid.
type Image struct {
	res     *resource
	version int
	part    plan.Range
}

// Valid reports whether the handle came from a declaration that succeeded.
func (i Image) Valid() bool { return i.res != nil }

// Written reports whether this version has contents: a pass wrote it, or they last across frames.
func (i Image) Written() bool { return i.res.written(i.version) }

// Name returns the name of the image.
func (i Image) Name() string {
	if i.res == nil {
		return ""
	}
	return i.res.name
}

// Desc returns the description of the whole image, with its defaults filled in.
func (i Image) Desc() ImageDesc {
	if i.res == nil {
		return ImageDesc{}
	}
	return i.res.desc
}

// Size returns the size of the handle's first mip.
func (i Image) Size() image.Point {
	if i.res == nil {
		return image.Point{}
	}
	e := i.res.desc.extent(i.part.Mip)
	return image.Pt(e.Width, e.Height)
}

// Mip narrows the handle to mip n of the whole image.
func (i Image) Mip(n int) Image {
	i.part.Mip, i.part.Mips = n, 1
	return i.checked("mip", n, i.Desc().Mips)
}

// Layer narrows the handle to layer n of the whole image.
func (i Image) Layer(n int) Image {
	i.part.Layer, i.part.Layers = n, 1
	return i.checked("layer", n, i.Desc().Layers)
}

func (i Image) checked(what string, n, count int) Image {
	if n >= 0 && n < count {
		return i
	}
	if i.res != nil {
		i.res.g.Fail(fmt.Errorf("image %q has no %s %d: they go from 0 to %d", i.res.name, what, n, count-1))
	}
	return Image{}
}

// Whole widens the handle to all mips and layers.
func (i Image) Whole() Image {
	if i.res != nil {
		i.part = i.res.desc.whole()
	}
	return i
}

// Buffer is a handle to one version of a buffer. The zero value is not valid.
type Buffer struct {
	res     *resource
	version int
}

// Valid reports whether the handle came from a declaration that succeeded.
func (b Buffer) Valid() bool { return b.res != nil }

// Written reports whether this version has contents: a pass wrote it, or they last across frames.
func (b Buffer) Written() bool { return b.res.written(b.version) }

// Name returns the name of the buffer.
func (b Buffer) Name() string {
	if b.res == nil {
		return ""
	}
	return b.res.name
}

// Size returns the length in bytes.
func (b Buffer) Size() int {
	if b.res == nil {
		return 0
	}
	return b.res.size
}
