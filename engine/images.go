package engine

import (
	"fmt"
	"image"
	"maps"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// resources holds the latest version of each of a graph's images and buffers, by full name.
type resources struct {
	images   imageTable
	buffers  bufferTable
	resolved map[graph.Image]graph.Image
}

type imageTable struct {
	latest map[string]graph.Image

	// standard holds each view's "color" and "depth", and offered what steps have asked Wanted about.
	standard, offered map[string]bool
}

func (t imageTable) Has(full string) bool        { return t.latest[full].Valid() || t.offered[full] }
func (t imageTable) IsStandard(full string) bool { return t.standard[full] || t.offered[full] }

type bufferTable map[string]graph.Buffer

func (t bufferTable) Has(full string) bool { return t[full].Valid() }
func (bufferTable) IsStandard(string) bool { return false }

// Wanted reports whether a later step asks for an image of this name, or uses a built-in variable of this
// name. A step calls it before it makes something optional. When a later step does ask, the graph is built again.
func (b *Builder) Wanted(name string) bool {
	if !strings.HasPrefix(name, reserved) {
		name = b.names.InView(name)
	}
	b.images.offered[name] = true
	return b.wanted[name]
}

func (b *Builder) want(full string) {
	if b.images.offered[full] && !b.wanted[full] {
		b.wanted[full], b.again = true, true
	}
}

// stencilName stands among the wanted names for a view's stencil. No image can have it.
const stencilName = ":stencil"

// UseStencil has the view's "depth" made with a stencil, from its first step on.
func (b *Builder) UseStencil() { b.want(b.names.InView(stencilName)) }

// DepthFormat returns the format for a step that makes the view's "depth" anew.
func (b *Builder) DepthFormat() graph.Format {
	if b.Wanted(stencilName) {
		return graph.Depth32FStencil8
	}
	return graph.Depth32F
}

// SetImage makes img the latest version of the image of this name.
func (b *Builder) SetImage(name string, img graph.Image) {
	for _, full := range b.names.Write(b.images, name) {
		b.images.latest[full] = img
		b.writes = append(b.writes, imageWrite{full, b.view.stepName, img})
		b.view.touched = b.view.touched || full == b.names.InView("color") || full == b.names.InView("depth")
	}
}

// HasImage reports whether there is an image of this name, or an earlier step would make one.
func (b *Builder) HasImage(name string) bool { return b.images.Has(b.names.Read(b.images, name)) }

// Target returns the latest version of an image as it is, which may have several samples a pixel.
// For "NAME@STEP" it returns the version that an earlier step has left.
func (b *Builder) Target(name string) graph.Image {
	if own, step, ok := strings.Cut(name, "@"); ok && !b.HasImage(name) {
		return b.leftBy(own, step)
	}
	full := b.names.Read(b.images, name)
	b.view.touched = b.view.touched || full == b.names.InView("color")
	img, ok := b.images.latest[full]
	if !ok {
		b.want(full)
		b.fail(fmt.Errorf("there is no image %q, only %s", name, strings.Join(b.imageNames(), ", ")))
	}
	return img
}

// An imageWrite is a call of SetImage.
type imageWrite struct {
	full, step string
	image      graph.Image
}

func (b *Builder) leftBy(name, step string) graph.Image {
	if !b.Target(name).Valid() {
		return graph.Image{}
	}
	end, ran := b.stepEnds[b.names.InView(step)]
	if !ran {
		b.fail(fmt.Errorf("no pass before this is called %q, only %s", step, strings.Join(slices.Sorted(maps.Keys(b.stepEnds)), ", ")))
	}
	for _, w := range slices.Backward(b.writes[:end]) {
		if w.full == b.names.Read(b.images, name) && w.step != "" {
			return w.image
		}
	}
	b.fail(fmt.Errorf("nothing has written %q by the end of the pass %q", name, step))
	return graph.Image{}
}

// An ImageInfo describes an image of a renderer's graph.
type ImageInfo struct {
	Name  string
	Desc  graph.ImageDesc // zero for one that is made only when it is asked for
	Size  image.Point
	Steps []string // that write it, in order
}

// describeImages gives each image the format in which it is first written.
func (b *Builder) describeImages() []ImageInfo {
	names := b.imageNames()
	infos := make([]ImageInfo, len(names))
	for i, name := range names {
		infos[i].Name = name
	}
	for _, w := range b.writes {
		i, _ := slices.BinarySearch(names, w.full)
		if info := &infos[i]; w.step != "" && w.image.Valid() {
			if info.Steps == nil {
				info.Desc, info.Size = w.image.Desc(), w.image.Size()
			}
			info.Steps = slices.Compact(append(info.Steps, w.step))
		}
	}
	return infos
}

// Image returns the latest version of an image with one sample a pixel: the mean for colour, and the first
// for depth and integers.
func (b *Builder) Image(name string) graph.Image {
	img := b.Target(name)
	if !img.Valid() || img.Desc().Samples <= 1 {
		return img
	}
	if _, ok := b.resolved[img]; !ok {
		desc := img.Desc()
		desc.Samples = 1
		b.resolved[img] = b.graph.AddPass("resolve "+name).Resolve(img, b.graph.Image(name+" resolved", desc))
	}
	return b.resolved[img]
}

// SetBuffer makes buf the latest version of the buffer of this name.
func (b *Builder) SetBuffer(name string, buf graph.Buffer) {
	for _, full := range b.names.Write(b.buffers, name) {
		b.buffers[full] = buf
	}
}

// HasBuffer reports whether an earlier step has set a buffer of this name.
func (b *Builder) HasBuffer(name string) bool { return b.buffers.Has(b.names.Read(b.buffers, name)) }

// Buffer returns the latest version of a buffer.
func (b *Builder) Buffer(name string) graph.Buffer {
	buf, ok := b.buffers[b.names.Read(b.buffers, name)]
	if !ok {
		b.fail(fmt.Errorf("there is no buffer %q: an earlier step must set it", name))
	}
	return buf
}

func (b *Builder) imageNames() []string {
	list := slices.Collect(maps.Keys(b.images.latest))
	for name := range b.images.offered {
		if !strings.HasPrefix(name, reserved) && !strings.HasSuffix(name, stencilName) {
			list = append(list, name)
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}
