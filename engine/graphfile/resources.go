package graphfile

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// The images that every graph has.
const (
	colorName = "color"
	depthName = "depth"
)

// resources are what a file declares above its passes. They do not change once it is loaded.
type resources struct {
	images  []*imageDecl
	buffers []*bufferDecl
	jitter  bool

	// Of an included file.
	outer     *resources
	bound     map[string]string // as for [engine.Builder.Scope]
	alias     map[string]string // the name that passes use in place of one that is bound
	mentioned map[string]bool
}

// named returns the name by which passes know what the file calls name.
func (s *resources) named(name string) string {
	s.mentioned[name] = true
	return cmp.Or(s.alias[name], name)
}

// isHidden reports whether only an includer declares a name, which it has not bound.
func (s *resources) isHidden(name string) bool {
	if _, known := s.bound[name]; known || s.outer == nil {
		return false
	}
	return s.outer.image(name) != nil || s.outer.isHidden(name)
}

type imageDecl struct {
	at           yamldoc.Node
	name         string
	desc         graph.ImageDesc
	sceneSamples bool
	texels       []byte // of a picture from files: the first mip, layer after layer
	remembered   bool   // a pass reads its history
}

type bufferDecl struct {
	at       yamldoc.Node
	name     string
	desc     graph.BufferDesc
	perPixel int // more bytes for each pixel of the output
}

// image returns nil if the file does not declare the name.
func (s *resources) image(name string) *imageDecl {
	if outside := s.bound[name]; outside != "" {
		return s.outer.image(outside)
	}
	if i := slices.IndexFunc(s.images, func(d *imageDecl) bool { return d.name == name }); i >= 0 {
		return s.images[i]
	}
	return nil
}

func (s *resources) hasBuffer(name string) bool {
	if outside := s.bound[name]; outside != "" {
		return s.outer.hasBuffer(outside)
	}
	return slices.ContainsFunc(s.buffers, func(d *bufferDecl) bool { return d.name == name })
}

func (r *reader) readResources(root yamldoc.Node) {
	r.jitter = root.Get("jitter").Bool(false)
	for name, n := range root.Get("images").Pairs() {
		if r.mentioned[name] = true; r.bound[name] != "" {
			continue
		}
		if !r.limit(n, "images", len(r.images)+1, maxResources) || !r.isFree(n, name) {
			return
		}
		r.images, r.bound[name] = append(r.images, r.readImage(n, name)), ""
	}
	for name, n := range root.Get("buffers").Pairs() {
		if r.mentioned[name] = true; r.bound[name] != "" {
			continue
		}
		if !r.limit(n, "buffers", len(r.buffers)+1, maxResources) || !r.isFree(n, name) {
			return
		}
		r.buffers, r.bound[name] = append(r.buffers, readBuffer(n, name)), ""
	}
}

func (r *reader) isFree(n yamldoc.Node, name string) bool {
	switch {
	case name == colorName || name == depthName:
		n.Failf("%q exists already; use it without declaring it, or choose another name", name)
	case r.image(name) != nil:
		n.Failf("%q is an image too; give the buffer another name", name)
	case name == "" || strings.Contains(name, ":"):
		n.Failf("a name cannot be empty or hold a colon")
	}
	return !r.failed()
}

func (r *reader) readImage(n yamldoc.Node, name string) *imageDecl {
	n.Keys("format", "scale", "size", "depth", "layers", "cube", "mips", "samples", "persistent", "file")
	d := &imageDecl{at: n, name: name, sceneSamples: n.Get("samples").Word() == "scene"}
	d.desc = graph.ImageDesc{
		Format: readFormat(n.Get("format")), Scale: float32(n.Get("scale").Between(1, 1e-6, 64)), Mips: graph.AllMips,
		Layers: n.Get("layers").Int(0, 1, maxLayers), Cube: n.Get("cube").Bool(false), Persistent: n.Get("persistent").Bool(false),
	}
	if n.Get("mips").Word() != "all" {
		d.desc.Mips = n.Get("mips").Int(1, 1, maxMips)
	}
	if !d.sceneSamples {
		d.desc.Samples = n.Get("samples").Int(1, 1, 64)
	}
	d.desc.Depth = n.Get("depth").Int(0, 1, limits.PictureSide)
	if size := n.Get("size"); size.Exists() {
		refuse(n, "give a size or a scale, not both", "scale")
		refuse(n, "with a size, the depth is its third number", "depth")
		sides := readCounts(size, limits.PictureSide)
		if size.IsScalar() {
			sides[1] = sides[0]
		}
		d.desc.Size, d.desc.Depth = image.Pt(sides[0], sides[1]), sides[2]
	}
	switch {
	case n.Get("file").Exists():
		r.readPictures(n, d)
	case d.desc.Cube && !n.Get("size").Exists():
		n.Failf("a cube needs a size, such as `size: 128`")
	}
	trial := graph.New(image.Pt(1, 1))
	if trial.Image(name, d.desc); trial.Err() != nil {
		n.Failf("%w", trial.Err())
	}
	return d
}

func readFormat(n yamldoc.Node) graph.Format {
	if !n.Exists() {
		return 0
	}
	format, err := graph.ParseFormat(n.Text(""))
	if err != nil {
		var names []string
		for f := graph.R8; f <= graph.Depth32FStencil8; f++ {
			names = append(names, f.String())
		}
		n.Failf("there is no format %q%s", n.Word(), yamldoc.Suggest(n.Word(), names, "there are"))
	}
	return format
}

// readCounts reads a number, or a list of up to three. Those left out are 1.
func readCounts(n yamldoc.Node, most int) [3]int {
	counts := [3]int{1, 1, 1}
	switch {
	case !n.IsList():
		counts[0] = n.Int(1, 1, most)
	case n.Len() < 1 || n.Len() > len(counts):
		n.Expected("a list of one to three whole numbers")
	default:
		for i, item := range n.Items() {
			counts[i] = item.Int(1, 1, most)
		}
	}
	return counts
}

func readBuffer(n yamldoc.Node, name string) *bufferDecl {
	d, size := &bufferDecl{at: n, name: name}, n
	if n.IsMap() {
		size = n.Keys("size", "per_pixel", "persistent").Get("size")
		d.perPixel, d.desc.Persistent = n.Get("per_pixel").Int(0, 1, 1024), n.Get("persistent").Bool(false)
	}
	d.desc.Size = size.Int(0, 1, maxBufferBytes)
	if d.desc.Size+d.perPixel == 0 || d.desc.Size%4 != 0 || d.perPixel%4 != 0 {
		n.Failf("a buffer needs a size in bytes that is a multiple of 4")
	}
	return d
}

// declare is the helper that makes the images and buffers. The graph drops those that no pass uses.
func (s *resources) declare(b *engine.Builder) error {
	g := b.Graph()
	if s.jitter {
		b.Jitter()
	}
	for _, d := range s.images {
		img, err := d.create(b)
		if err = cmp.Or(err, g.Err()); err != nil {
			return placed(d.at, err)
		}
		b.SetImage(d.name, img)
	}
	for _, d := range s.buffers {
		desc := d.desc
		desc.Size += d.perPixel * g.Size().X * g.Size().Y
		if b.SetBuffer(d.name, g.Buffer(d.name, desc)); g.Err() != nil {
			return placed(d.at, g.Err())
		}
	}
	return nil
}

func (d *imageDecl) create(b *engine.Builder) (graph.Image, error) {
	if d.texels != nil {
		return d.upload(b)
	}
	desc := d.desc
	if d.sceneSamples {
		desc.Samples = engine.Depend(b, (*engine.Frame).Samples)
	}
	return b.Graph().Image(d.name, desc), nil
}
