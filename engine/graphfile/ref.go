package graphfile

import (
	"cmp"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
)

// What a mip or a layer may be besides a number.
const (
	whole = -1 // all of them
	same  = -2 // the one that a repeated pass has come to
)

// A ref is where a pass names a buffer, or some mips and layers of an image.
type ref struct {
	at         yamldoc.Node
	name       string
	mip, layer int
	history    bool
}

// imageRef reads a name, or a map with `image`, `mip`, `layer` and these keys. fallback may be empty.
func (r *reader) imageRef(n yamldoc.Node, fallback string, keys ...string) ref {
	f := ref{at: n, mip: whole, layer: whole}
	if n.IsMap() {
		n.Keys(append([]string{"image", "mip", "layer"}, keys...)...)
		f.name, f.history = n.Get("image").Text(fallback), n.Get("history").Bool(false)
		f.mip, f.layer = readIndex(n.Get("mip"), maxMips), readIndex(n.Get("layer"), maxLayers)
	} else {
		f.name = n.Text(fallback)
	}
	f.name = r.named(f.name)
	switch d := r.image(f.name); {
	case f.name == "":
		n.Failf("an image's name is missing")
	case r.isHidden(f.name):
		n.Failf("%q belongs to the file that includes this one; bind it there with `images: {%s: %[2]s}`, or declare it here", f.name, f.name)
	case r.hasBuffer(f.name):
		n.Failf("%q is a buffer, but an image is needed here", f.name)
	case f.history && d != nil && d.texels != nil:
		n.Failf("%q is a picture from a file, which has no history", f.name)
	case f.history && d != nil:
		d.remembered = true
	}
	r.remembers = r.remembers || f.history
	return f
}

// targetRef is imageRef for an image that is written.
func (r *reader) targetRef(n yamldoc.Node, fallback string, keys ...string) ref {
	f := r.imageRef(n, fallback, keys...)
	if d := r.image(f.name); d != nil && d.texels != nil {
		n.Failf("%q is a picture from a file, which cannot be written; copy it to another image first", f.name)
	}
	return f
}

func readIndex(n yamldoc.Node, count int) int {
	if n.Word() == "same" {
		return same
	}
	return n.Int(whole, 0, count-1)
}

// bufferRef reads a name, or a map with `buffer` and these keys.
func (r *reader) bufferRef(n yamldoc.Node, keys ...string) ref {
	name := n
	if n.IsMap() {
		name = n.Keys(append([]string{"buffer"}, keys...)...).Need("buffer")
	}
	f := ref{at: n, name: r.named(name.Text(""))}
	if !r.hasBuffer(f.name) {
		var names []string
		for _, d := range r.buffers {
			names = append(names, d.name)
		}
		name.Failf("there is no buffer %q%s", f.name, cmp.Or(yamldoc.Suggest(f.name, names, "there are"), "; declare it under `buffers`"))
	}
	return f
}

// overlaps reports whether two parts of one image have a texel in common.
func (f ref) overlaps(other ref) bool {
	meet := func(a, b int) bool { return a == whole || b == whole || a == b }
	return f.name == other.name && !f.history && meet(f.mip, other.mip) && meet(f.layer, other.layer)
}

// A builder finds what refs name while a graph is built. It keeps its first mistake, and goes on with
// handles that are not valid.
type builder struct {
	*engine.Builder
	*resources
	blank map[string]bool // the attachments that nothing had written before this step
	err   error
}

func (b *builder) failf(at yamldoc.Node, format string, args ...any) {
	if b.err == nil {
		b.err = at.Errorf(format, args...)
	}
}

// latest returns all of the image that f names, as it is.
func (b *builder) latest(f ref) graph.Image {
	if !b.HasImage(f.name) {
		b.failf(f.at, "there is no image %q; declare it under `images`%s", f.name, yamldoc.Suggest(f.name, b.imageNames(), "there are"))
	}
	if b.err != nil {
		return graph.Image{}
	}
	img := b.Target(f.name)
	switch d := b.image(f.name); {
	case !img.Valid(): // an earlier step makes it on demand, so the graph is built again
		b.failf(f.at, "no pass above has made %q", f.name)
	case d != nil && img.Desc().Format != cmp.Or(d.desc.Format, graph.RGBA16F):
		b.failf(d.at, "a built-in pass makes an image named %q too; choose another name", f.name)
	}
	return img
}

// oneSample is latest, with one sample a pixel.
func (b *builder) oneSample(f ref) graph.Image {
	if img := b.latest(f); !img.Written() {
		return img
	}
	return b.Image(f.name)
}

func (b *builder) imageNames() []string {
	names := []string{colorName, depthName, "normal", "material", "motion", "id", "model"}
	for _, d := range b.images {
		names = append(names, d.name)
	}
	return slices.DeleteFunc(names, func(name string) bool { return !b.HasImage(name) })
}

// part narrows img to what f names.
func (b *builder) part(img graph.Image, f ref) graph.Image {
	switch desc := img.Desc(); {
	case b.err != nil:
	case f.mip == same || f.layer == same:
		b.failf(f.at, "`same` needs a pass that repeats over mips or layers")
	case f.mip >= desc.Mips:
		b.failf(f.at, "%q has no mip %d: at %dx%d they go from 0 to %d", f.name, f.mip, desc.Size.X, desc.Size.Y, desc.Mips-1)
	case f.layer >= desc.Layers:
		b.failf(f.at, "%q has no layer %d: they go from 0 to %d", f.name, f.layer, desc.Layers-1)
	default:
		if f.mip != whole {
			img = img.Mip(f.mip)
		}
		if f.layer != whole {
			img = img.Layer(f.layer)
		}
		return img
	}
	return graph.Image{}
}

// source returns what a pass reads through f.
func (b *builder) source(f ref, multisampled bool) graph.Image {
	img, declared := b.latest(f), b.image(f.name) != nil
	if b.err == nil && f.history && declared {
		return b.part(b.Graph().History(img), f)
	}
	if !img.Written() {
		b.failf(f.at, "%q is read before any pass has written it; move this pass below one that does, or read its `history`", f.name)
	}
	if b.err != nil {
		return graph.Image{}
	}
	if !multisampled {
		img = b.Image(f.name)
	}
	if f.history { // such a name passes from image to image within a frame, so this one's contents are set aside
		img = b.Graph().History(b.Graph().Copy("remember "+f.name, img, b.like(img, f.name+" remembered")))
	}
	return b.part(img, f)
}

// like returns a new, transient image of the same shape as img.
func (b *builder) like(img graph.Image, name string) graph.Image {
	desc := img.Desc()
	desc.Persistent = false
	return b.Graph().Image(name, desc)
}

// fresh returns an image to take the place of one that the engine or a step has made. format may be zero.
func (b *builder) fresh(f ref, old graph.Image, format graph.Format, samples int) graph.Image {
	desc := old.Desc()
	desc.Format, desc.Samples = cmp.Or(format, desc.Format), samples
	return b.Graph().Image(f.name, desc)
}

// replaceable reports whether a pass that overwrites all of img may write a new image in its place.
func (b *builder) replaceable(f ref, img graph.Image) bool {
	d, desc := b.image(f.name), img.Desc()
	return img.Valid() && desc.Mips*desc.Layers == 1 && !desc.Persistent && (d == nil || !d.remembered)
}

func (b *builder) buffer(f ref) graph.Buffer {
	buf := b.Buffer(f.name)
	if !buf.Written() {
		b.failf(f.at, "%q is read before any pass has written it; move this pass below one that does, or make the buffer persistent", f.name)
	}
	return buf
}
